package elli.tools.bench.speed;

import elli.tools.server.Checkout;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ./elli bench speed}. Every contender runs in a process of its own, one at a time. */
@Command(
    name = "speed",
    description = "Times ELLI beside ARPACK, scikit-learn and Leiden, and on growing graphs.")
public final class SpeedCommand implements Callable<Integer> {

  enum Part {
    IGRAPH,
    FAST,
    THREADS,
    ARPACK,
    PRODUCT,
    LEIDEN,
    BOLT,
    SIMILARITY,
    CUSTOMERS,
    NODES,
    LINKS,
    SCALE,
    TRAITS
  }

  @Spec private CommandSpec spec;

  @Option(
      names = "--parts",
      split = ",",
      description =
          "Any of igraph, fast, threads, arpack, product, leiden, bolt, similarity,"
              + " customers, nodes, links, scale, traits. Default: all.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "GRAPH",
      description =
          "For arpack and product, any of ${COMPLETION-CANDIDATES}. Default: the first six.")
  private List<Workload> workloads = Workload.EIGENSOLVES;

  @Option(
      names = "--graphs",
      description = "The folder with ca-condmat and com-dblp. Default: ../shared/graphs.")
  private Path graphs = Checkout.HOME.resolve("../shared/graphs");

  @Option(
      names = "--walmart",
      description = "The folder of the graph for similarity. Default: ../shared/typed/walmart.")
  private Path walmart = Checkout.HOME.resolve("../shared/typed/walmart");

  @Option(
      names = "--similarity-seconds",
      description = "The time limit of GDS's node similarity. Default: ${DEFAULT-VALUE}.")
  private int similaritySeconds = 600;

  @Option(
      names = "--python",
      description =
          "A Python with SciPy, scikit-learn, igraph and NetworKit. Default: ${DEFAULT-VALUE}.")
  private String python = "python3";

  @Option(
      names = "--sklearn-seconds",
      description =
          "scikit-learn's time limit on each graph; 0 leaves it out. Default: ${DEFAULT-VALUE}.")
  private int sklearnSeconds = 60;

  @Option(
      names = "--output",
      description = "The folder for tables and cached graphs. Default: .elli/bench/speed.")
  private Path output = Checkout.HOME.resolve(".elli/bench/speed");

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Path folder = Files.createDirectories(output).toAbsolutePath();
    Contenders contenders = new Contenders(python, folder);
    ArpackRace race = new ArpackRace(contenders, workloads, graphs, folder, out);
    for (Part part : parts) {
      switch (part) {
        case IGRAPH -> new GraphRace(contenders, graphs, folder, out).run();
        case FAST -> new GraphRace(contenders, graphs, folder, out).growth();
        case THREADS -> new GraphRace(contenders, graphs, folder, out).threads();
        case ARPACK -> race.run(Duration.ofSeconds(sklearnSeconds));
        case PRODUCT -> race.product();
        case LEIDEN -> new LeidenRace(contenders, folder, out).run();
        case TRAITS -> new TraitCost(contenders, folder, out).run();
        case SIMILARITY ->
            new SimilarityRace(
                    contenders, walmart, Duration.ofSeconds(similaritySeconds), folder, out)
                .run();
        case CUSTOMERS -> new CustomerScaling(contenders, folder, out).run();
        case NODES -> new NodeScaling(contenders, folder, out).run();
        case LINKS -> new LinkScaling(contenders, folder, out).run();
        case BOLT -> new BoltRace(contenders, folder, out).run();
        case SCALE -> new Scaling(contenders, folder, out).run();
      }
    }
    return 0;
  }
}
