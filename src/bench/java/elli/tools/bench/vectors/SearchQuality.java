package elli.tools.bench.vectors;

import static elli.tools.bench.common.Table.format;

import elli.neighbors.NearestNeighbors;
import elli.neighbors.NeighborGraph;
import elli.neighbors.SearchMethod;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** What the approximate search costs in the clusters' agreement with the classes. */
final class SearchQuality {
  private SearchQuality() {}

  static void run(List<VectorSet> sets, Path folder, PrintWriter out, Job job) {
    Table table =
        new Table(folder, "quality", out, "set", "recall", "NMI, exact", "NMI, approximate");
    double exactSum = 0;
    double approximateSum = 0;
    for (VectorSet set : sets) {
      double exact = set.clusterAndScore(search(set, SearchMethod.EXACT, job).graph(), job);
      NeighborGraph found = search(set, SearchMethod.APPROXIMATE, job);
      double approximate = set.clusterAndScore(found.graph(), job);
      table.add(set.name(), format(found.recall(), 3), exact, approximate);
      exactSum += exact;
      approximateSum += approximate;
    }
    table.add("mean", "", exactSum / sets.size(), approximateSum / sets.size());
  }

  private static NeighborGraph search(VectorSet set, SearchMethod method, Job job) {
    return NearestNeighbors.search(set.images().unitVectors(), VectorSet.options(method), job);
  }
}
