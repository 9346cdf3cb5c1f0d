package elli.model;

import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Nats;
import elli.search.Settings;
import elli.terms.EdgeTerm;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** Keeps a few heavy edges or hubs from drowning the rest. */
final class Tempering {
  private Tempering() {}

  static Rows of(Rows edges, Job job) {
    return withoutHubs(compressed(edges, job), job);
  }

  /**
   * Weights as {@code log(1 + weight / median)}, so that a few heavy edges do not drown the rest.
   */
  private static Rows compressed(Rows edges, Job job) {
    if (edges.values() == null
        || edges.entryCount() == 0
        || Objects.requireNonNull(EdgeTerm.of(edges, 1, job)).isSteady()) {
      return edges;
    }
    int step = 1 + edges.entryCount() / 10_000;
    double[] sample =
        IntStream.range(0, edges.entryCount() / step)
            .mapToDouble(i -> edges.value(i * step))
            .sorted()
            .toArray();
    double median = sample[sample.length / 2];
    return edges.reweighted((row, entry) -> Nats.log1p(edges.value(entry) / median), job);
  }

  /** An edge says little if it leads to a node that is linked to a large share of all. */
  private static Rows withoutHubs(Rows edges, Job job) {
    int count = edges.rowCount();
    double most =
        Math.max(Settings.HUB_SHARE * count, Settings.HUB_FACTOR * edges.entryCount() / count);
    if (IntStream.range(0, count).allMatch(node -> edges.length(node) <= most)) {
      return edges;
    }
    double[] factors = new double[count];
    Arrays.setAll(factors, node -> Math.min(1, StrictMath.pow(most / edges.length(node), 4)));
    return edges.scaled(factors, factors, job);
  }

}
