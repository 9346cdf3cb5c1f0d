package elli.model;

import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Nats;
import elli.search.Settings;
import elli.terms.EdgeTerm;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps a few heavy edges or hubs from drowning the rest. */
public final class Tempering {
  private Tempering() {}

  public static Rows of(Rows edges, Job job) {
    DoubleUnaryOperator compression = compression(edges, job);
    Rows compressed =
        compression == null
            ? edges
            : edges.reweighted((row, entry) -> compression.applyAsDouble(edges.value(entry)), job);
    double[] factors = hubFactors(edges);
    return factors == null ? compressed : compressed.scaled(factors, factors, job);
  }

  /**
   * Weights as {@code log(1 + weight / median)}, so that a few heavy edges do not drown the rest.
   * Null if they count as they are.
   */
  public static @Nullable DoubleUnaryOperator compression(Rows edges, Job job) {
    if (edges.values() == null
        || edges.entryCount() == 0
        || Objects.requireNonNull(EdgeTerm.of(edges, 1, job)).isSteady()) {
      return null;
    }
    int step = 1 + edges.entryCount() / 10_000;
    double[] sample =
        IntStream.range(0, edges.entryCount() / step)
            .mapToDouble(i -> edges.value(i * step))
            .sorted()
            .toArray();
    double median = sample[sample.length / 2];
    return weight -> Nats.log1p(weight / median);
  }

  /**
   * An edge says little if it leads to a node that is linked to a large share of all. These are the
   * factors of each node's edges; null if all are 1.
   */
  public static double @Nullable [] hubFactors(Rows edges) {
    int count = edges.rowCount();
    double most =
        Math.max(Settings.HUB_SHARE * count, Settings.HUB_FACTOR * edges.entryCount() / count);
    if (IntStream.range(0, count).allMatch(node -> edges.length(node) <= most)) {
      return null;
    }
    double[] factors = new double[count];
    Arrays.setAll(factors, node -> Math.min(1, StrictMath.pow(most / edges.length(node), 4)));
    return factors;
  }
}
