package elli.tools.bench.speed;

import elli.graph.Components;
import elli.graph.Graph;
import elli.neighbors.NearestNeighbors;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.tools.bench.corpus.LabelledSet;
import elli.tools.bench.paper.Images;
import elli.tools.data.MetisGraph;
import elli.tools.data.PlantedGraph;
import elli.tools.data.PublishedGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The graphs of the races, each cut down to its largest component. */
enum Workload {
  FASHION_300(10),
  FASHION_10(50),
  CA_CONDMAT(32),
  COPTER2(32),
  PLANTED(20),
  COM_DBLP(16),
  MDUAL(12),
  WALMART(11),
  PLANTED_400K(25),
  PUBMED(3),
  COAUTHOR_CS(15),
  DBLP_CITATION(4),
  GITHUB(2),
  INTERNET_AS(176);

  /** The graphs of the race with ARPACK. */
  static final List<Workload> EIGENSOLVES =
      List.of(FASHION_300, FASHION_10, CA_CONDMAT, COPTER2, PLANTED, COM_DBLP);

  private final int k;

  Workload(int k) {
    this.k = k;
  }

  /** A fifth of its edges are random. */
  static PlantedGraph planted(int nodes, int degree, int blocks) {
    return new PlantedGraph(nodes, blocks, degree, 0.2, 1);
  }

  int k() {
    return k;
  }

  String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The graph's file in {@code cache}, made on first use. */
  Path file(Path cache, Path published) throws IOException {
    Path file = cache.resolve(title() + ".csr");
    if (!Files.exists(file)) {
      try (Job job = Job.of(Integer.MAX_VALUE)) {
        GraphFile.write(largestComponent(make(published, job), job), file);
      }
    }
    return file;
  }

  private Graph make(Path published, Job job) throws IOException {
    return switch (this) {
      case FASHION_300 -> fashion(300, job);
      case FASHION_10 -> fashion(10, job);
      case COPTER2, MDUAL -> MetisGraph.example(title(), job);
      case PLANTED_400K -> planted(400_000, 20, k).toGraph(job);
      case WALMART -> {
        Path folder =
            require(published.resolveSibling("typed/walmart"), "It lies beside --graphs.");
        PublishedGraph all = PublishedGraph.read(folder);
        yield new PublishedGraph(all.nodeCount(), all.edges(), List.of()).prepared().toGraph();
      }
      case PUBMED -> ofCorpus(published, "graphs", job);
      case COAUTHOR_CS, DBLP_CITATION -> ofCorpus(published, "attributed", job);
      case GITHUB, INTERNET_AS -> ofCorpus(published, "corpus/graphs", job);
      case PLANTED -> planted(1_000_000, 20, k).toGraph(job);
      case CA_CONDMAT, COM_DBLP ->
          PublishedGraph.read(
                  require(published.resolve(title()), "Name its parent folder with --graphs."))
              .prepared()
              .toGraph();
    };
  }

  private Graph ofCorpus(Path published, String parent, Job job) {
    Path folder = published.resolveSibling(parent).resolve(title());
    return LabelledSet.ofGraph(require(folder, "It lies beside --graphs."), job).input().graph();
  }

  private static Path require(Path path, String advice) {
    if (!Files.exists(path)) {
      throw new ElliException(path + " is missing. " + advice);
    }
    return path;
  }

  private static Graph fashion(int neighbors, Job job) throws IOException {
    return NearestNeighbors.graph(
        Images.read(Path.of(Images.FASHION_MNIST)).pixels(), neighbors, job);
  }

  private static Graph largestComponent(Graph graph, Job job) {
    Components components = Components.find(graph, job);
    int largest =
        IntStream.range(0, components.count())
            .boxed()
            .max(Comparator.comparingInt(c -> components.sizes()[c]))
            .orElseThrow();
    return graph.induced(
        IntStream.range(0, graph.nodeCount()).filter(v -> components.of()[v] == largest).toArray(),
        job);
  }
}
