package elli.tools.bench.quality;

import elli.model.Effort;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.tools.data.PublishedGraph;
import elli.tools.data.Reference;
import elli.tools.server.Checkout;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ./elli bench quality}. */
@Command(
    name = "quality",
    description =
        "Compares the three objectives with other tools' recorded results on real graphs.")
public final class QualityCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--graphs",
      paramLabel = "FOLDER",
      description = "Holds reference.json and a folder for each graph. Default: ${DEFAULT-VALUE}")
  private Path folder = Checkout.HOME.resolve("../shared/graphs").normalize();

  @Option(
      names = "--only",
      paramLabel = "GRAPH",
      split = ",",
      description = "Runs only these graphs.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--repeats",
      description = "Runs of each objective; the fastest counts. Default: ${DEFAULT-VALUE}")
  private int repeats = 3;

  @Option(names = "--concurrency", description = "Threads. Default: ${DEFAULT-VALUE}")
  private int concurrency = 4;

  @Option(names = "--strong", description = "Runs the objectives with effort 'strong'.")
  private boolean strong;

  @Override
  public Integer call() throws IOException {
    if (repeats < 1) {
      throw new ElliException("--repeats must be at least 1, but is " + repeats + ".");
    }
    if (!Files.isRegularFile(folder.resolve("reference.json"))) {
      throw new ElliException(
          "There is no reference.json in " + folder + ". Name its folder with --graphs.");
    }
    Map<String, Reference> references = Reference.readAll(folder);
    List<Trial> trials = new ArrayList<>();
    try (Job job = Job.of(concurrency)) {
      for (String name : only.isEmpty() ? references.keySet() : only) {
        Reference reference = references.get(name);
        if (reference == null) {
          throw new ElliException(
              "reference.json has no graph '" + name + "'. It has " + references.keySet() + ".");
        }
        spec.commandLine().getErr().println("Clustering " + name);
        trials.add(
            Trial.of(
                name,
                reference,
                PublishedGraph.read(folder.resolve(name)).prepared(),
                strong ? Effort.STRONG : Effort.NORMAL,
                repeats,
                job));
      }
    }
    PrintWriter out = spec.commandLine().getOut();
    Comparison comparison = new Comparison(trials, out);
    comparison.printNmi();
    comparison.printConductance();
    comparison.printTimes();
    out.flush();
    return 0;
  }
}
