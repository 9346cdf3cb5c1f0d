package elli.neighbors;

import elli.graph.Graph;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Locale;

/**
 * The cosine p-nearest-neighbour graph of the paper's section 6.2: two nodes are joined, with their
 * cosine as the weight, if either is among the p most similar to the other.
 *
 * <p>The search is exact, in single precision, and takes time in n²·dimensions and memory in np. It
 * is deterministic: among equal similarities the lowest node wins. A node is not its own neighbour,
 * and a similarity that is not positive is no edge.
 */
public final class NearestNeighbors {
  public static final int MAX_NEIGHBORS = 10_000;
  public static final int MAX_DIMENSIONS = 65_536;
  public static final int MAX_NODES = 1_000_000;

  /** The most for nodes² × dimensions, which is 500,000 vectors of 800 numbers. */
  public static final double MAX_WORK = 2e14;

  private NearestNeighbors() {}

  /**
   * The graph of finite, non-zero vectors of one length. They are left unchanged.
   *
   * @param neighbors p; a value past the other nodes' number means all of them
   */
  public static Graph graph(float[][] vectors, int neighbors, Job job) {
    requireFeasible(vectors.length, vectors.length == 0 ? 1 : vectors[0].length, neighbors);
    return job.stage(
        "neighbors",
        () -> {
          NeighborLists lists = new NeighborLists(vectors.length, kept(vectors.length, neighbors));
          if (vectors.length > 0) {
            new PairSearch(vectors, lists, job).run();
          }
          return lists.toGraph(job);
        });
  }

  /** A finite, non-zero vector at unit length. Values beyond the range of a float survive. */
  public static float[] toUnit(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    double sum = 0;
    for (double value : values) {
      sum += (value / largest) * (value / largest);
    }
    double norm = Math.sqrt(sum);
    float[] unit = new float[values.length];
    for (int i = 0; i < unit.length; i++) {
      unit[i] = (float) (values[i] / largest / norm);
    }
    return unit;
  }

  /** Refuses a search past the limits. */
  public static void requireFeasible(long nodes, int dimensions, int neighbors) {
    if (neighbors < 1 || neighbors > MAX_NEIGHBORS) {
      throw refusal("`neighbors` must be from 1 to %d, but is %d.", MAX_NEIGHBORS, neighbors);
    }
    if (dimensions < 1 || dimensions > MAX_DIMENSIONS) {
      throw refusal("A vector must have 1 to %,d numbers, not %,d.", MAX_DIMENSIONS, dimensions);
    }
    long most = Math.min(MAX_NODES, (long) Math.sqrt(MAX_WORK / dimensions));
    if (nodes > most) {
      throw refusal(
          "Exact neighbour search is quadratic, and takes at most %,d vectors of length %,d, not"
              + " %,d. Build an approximate graph with gds.knn.mutate and cluster that with"
              + " gds.elli, or select fewer nodes.",
          most, dimensions, nodes);
    }
    if (maxEntries(nodes, neighbors) / 2 > Graph.MAX_RELATIONSHIPS) {
      throw refusal(
          "%,d nodes with %,d neighbours each can have over %,d edges, which is the limit. Lower"
              + " `neighbors`.",
          nodes, neighbors, Graph.MAX_RELATIONSHIPS);
    }
  }

  /** A sentence on the time that a search takes, for an estimate. */
  public static String cost(long nodes, int dimensions) {
    return String.format(
        Locale.ROOT,
        "Exact neighbour search is quadratic: it compares %,d pairs of vectors of length %,d, and"
            + " twice the nodes take four times as long.",
        nodes * (nodes - 1) / 2,
        dimensions);
  }

  /** The most entries that the graph can have: two for each edge. */
  public static long maxEntries(long nodes, int neighbors) {
    return nodes * Math.min(2L * neighbors, Math.max(0, nodes - 1));
  }

  /** The heap that {@link #graph} takes, with the graph and without the vectors. */
  public static long peakBytes(long nodes, int dimensions, int neighbors) {
    long graph = Graph.bytes(nodes, maxEntries(nodes, neighbors), true) + 12 * nodes;
    return NeighborLists.bytes(nodes, kept(nodes, neighbors))
        + Math.max(graph, PairSearch.peakBytes(nodes, dimensions));
  }

  private static int kept(long nodes, int neighbors) {
    return (int) Math.max(1, Math.min(neighbors, nodes - 1));
  }

  private static ElliException refusal(String format, Object... arguments) {
    return new ElliException(String.format(Locale.ROOT, format, arguments));
  }
}
