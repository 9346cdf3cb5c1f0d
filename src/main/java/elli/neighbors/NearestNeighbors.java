package elli.neighbors;

import elli.graph.Feature;
import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The p-nearest-neighbour graph of vectors: two nodes are joined if either is among the p most
 * similar to the other.
 *
 * <p>It is computed in single precision, with the same bits at any concurrency and on either
 * kernel. Among equal similarities the lowest node wins. A node is not its own neighbour, and a
 * cosine that is not positive is no edge.
 */
public final class NearestNeighbors {
  /** Keeps an outlier joined to its neighbours, however small their own distances are. */
  private static final double LEAST_WEIGHT = 1e-6;

  private NearestNeighbors() {}

  /** The weight of an edge under distances, {@code scale} being the product of its ends' scales. */
  public static double weight(double squaredDistance, double scale) {
    return squaredDistance == 0
        ? 1
        : Math.max(LEAST_WEIGHT, StrictMath.exp(-squaredDistance / scale));
  }

  /** The graph of the paper's section 6.2. The vectors are left unchanged. */
  public static Graph graph(float[][] vectors, int neighbors, Job job) {
    return search(vectors.clone(), SearchOptions.paper(neighbors), job).graph().graph();
  }

  /**
   * The graph of finite vectors of one length. A node has no edge if its vector is null or, for
   * cosines, zero.
   *
   * @param vectors taken over: its elements may be replaced, but no vector is written to
   */
  public static NeighborGraph search(float[] @Nullable [] vectors, SearchOptions options, Job job) {
    return job.stage(
        "neighbors", () -> search(new Space(vectors, options.metric(), job), options, job));
  }

  private static NeighborGraph search(Space space, SearchOptions options, Job job) {
    int n = space.nodeCount();
    int[] originals =
        options.paper() ? IntStream.range(0, n).toArray() : Copies.originals(space, job);
    int[] nodes =
        IntStream.range(0, n).filter(node -> space.has(node) && originals[node] == node).toArray();
    options.requireFeasible(nodes.length, space.dimensions());
    boolean exact = nodes.length < 2 || options.isExact(nodes.length, space.dimensions());
    int listed = options.listed(nodes.length);
    NeighborLists lists =
        new NeighborLists(
            n, nodes, exact ? listed : CellSearch.listLength(listed), options.metric());
    double recall = 1;
    if (exact) {
      new PairSearch(space, nodes, lists, job).run();
    } else {
      recall = new CellSearch(space, nodes, listed, lists, job).run();
    }
    Graph graph = new ListJoin(lists, listed, job).toGraph(originals);
    return new NeighborGraph(
        PropertyGraph.of(graph)
            .withCopies(originals)
            .withPoints(new Feature("vectors", space.vectors())),
        exact,
        recall);
  }

  /** A finite, non-zero vector at unit length. Values beyond the range of a float survive. */
  public static float[] toUnit(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    double sum = 0;
    double[] scaled = new double[values.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = values[i] / largest;
    }
    for (double value : scaled) {
      sum += value * value;
    }
    double norm = Math.sqrt(sum);
    float[] unit = new float[values.length];
    for (int i = 0; i < unit.length; i++) {
      unit[i] = (float) (scaled[i] / norm);
    }
    return unit;
  }

  /** The heap that {@link #search} takes, with the graph and without the vectors. */
  public static long peakBytes(long nodes, int dimensions, SearchOptions options) {
    int listed = options.listed(nodes);
    boolean exact = options.isExact(nodes, dimensions);
    long graph = Graph.bytes(nodes, options.maxEntries(nodes), true) + ListJoin.bytes(nodes);
    // Copies and missing vectors may leave so few that they are searched exactly after all.
    long search =
        Math.max(
            PairSearch.peakBytes(nodes, dimensions),
            exact ? 0 : CellSearch.peakBytes(nodes, dimensions, listed));
    return 8 * nodes
        + NeighborLists.bytes(nodes, exact ? listed : CellSearch.listLength(listed))
        + Math.max(graph, search);
  }
}
