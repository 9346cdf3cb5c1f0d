package elli.tools.bench.vectors;

import static elli.tools.bench.common.Table.format;

import elli.graph.PropertyGraph;
import elli.neighbors.NearestNeighbors;
import elli.neighbors.SearchMethod;
import elli.neighbors.SearchOptions;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** The paper's proposal of a bipartite {@link AnchorGraph}, beside the approximate graph. */
record AnchorExperiment(List<Integer> anchorCounts, Job job) {
  void run(List<VectorSet> sets, Path folder, PrintWriter out) {
    Table table =
        new Table(folder, "anchors", out, "set", "graph", "NMI", "seconds to build", "to cluster");
    for (VectorSet set : sets) {
      float[][] vectors = set.images().unitVectors();
      SearchOptions options = VectorSet.options(SearchMethod.APPROXIMATE);
      measure(
          set,
          "approximate neighbours",
          table,
          () -> NearestNeighbors.search(vectors.clone(), options, job).graph());
      for (int count : anchorCounts) {
        measure(set, count + " anchors", table, () -> AnchorGraph.of(vectors, count, job));
      }
    }
  }

  private void measure(VectorSet set, String name, Table table, Supplier<PropertyGraph> builder) {
    long start = System.nanoTime();
    PropertyGraph graph = builder.get();
    long built = System.nanoTime();
    double nmi = set.clusterAndScore(graph, job);
    table.add(
        set.name(),
        name,
        format(nmi, 3),
        format((built - start) / 1e9, 1),
        format((System.nanoTime() - built) / 1e9, 1));
  }
}
