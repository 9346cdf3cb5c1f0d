package elli.source;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.neighbors.NearestNeighbors;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks the values of a {@code vectorProperty} and joins them up. */
final class Vectors {
  /** An array's header and padding, and the reference to it. */
  private static final int ROW_BYTES = 28;

  private final String property;
  private final int neighbors;

  /** The length of the first value given to {@link #toUnit}; 0 until then. */
  private int dimensions;

  Vectors(Config config) {
    this.property = config.get(Keys.VECTOR_PROPERTY);
    this.neighbors = config.get(Keys.NEIGHBORS);
  }

  /** The extent for vectors like the first, or a refusal if they are too many to search. */
  Extent extent(long leastNodes, long mostNodes) {
    NearestNeighbors.requireFeasible(leastNodes, Math.max(1, dimensions), neighbors);
    return new Extent(size(leastNodes), size(mostNodes));
  }

  Size size(long nodes) {
    return new Size(nodes, (NearestNeighbors.maxEntries(nodes, neighbors) + 1) / 2, true);
  }

  /** As {@link Source#peakBytes}, for vectors like the first. */
  long peakBytes(Size size) {
    return size.nodes() * (Float.BYTES * (long) dimensions + ROW_BYTES)
        + NearestNeighbors.peakBytes(size.nodes(), dimensions, neighbors);
  }

  /** As {@link Source#note}, for vectors like the first. */
  String note(Size size) {
    return NearestNeighbors.cost(size.nodes(), dimensions);
  }

  /** Searches the nodes' vectors, in a stage of its own. Each edge counts as a relationship. */
  Projection project(NodeIds nodes, float[][] vectors, Job job) {
    Graph graph = NearestNeighbors.graph(vectors, neighbors, job);
    return new Projection(
        PropertyGraph.of(graph), nodes, NodeIds.NONE, graph.entryCount() / 2, "vectors", List.of());
  }

  /**
   * The value scaled to length 1. All values must have as many numbers as the first.
   *
   * @param subject names the node in an error, as in "Node 4:…:17"
   */
  float[] toUnit(@Nullable Object value, Supplier<String> subject) {
    if (value == null) {
      throw new ElliException(
          "%s has no `%s`. Give it a vector, or leave it out with `nodeLabels` or `nodes`."
              .formatted(subject.get(), property));
    }
    double[] numbers = CypherValues.numbers(value);
    if (numbers == null || numbers.length == 0) {
      throw invalid(subject, CypherValues.describe(value), "A vector is a list of numbers.");
    }
    if (dimensions == 0) {
      dimensions = numbers.length;
    } else if (numbers.length != dimensions) {
      throw invalid(
          subject,
          "a vector of length " + numbers.length,
          "The nodes before it have length " + dimensions + ", and all must be the same.");
    }
    boolean zero = true;
    for (double number : numbers) {
      if (!Double.isFinite(number)) {
        throw invalid(subject, String.valueOf(number), "A vector's numbers must be finite.");
      }
      zero &= number == 0;
    }
    if (zero) {
      throw invalid(
          subject, "a zero vector", "It has no direction for a cosine, so leave the node out.");
    }
    return NearestNeighbors.toUnit(numbers);
  }

  private ElliException invalid(Supplier<String> subject, String found, String rule) {
    return new ElliException(
        "%s has %s in `%s`. %s".formatted(subject.get(), found, property, rule));
  }
}
