package elli.neighbors;

import elli.graph.Graph;
import elli.runtime.ElliException;
import java.util.Locale;

/**
 * Which nearest-neighbour graph to build, and what that allows and costs.
 *
 * @param neighbors how many others each node lists; all of them if there are fewer
 * @param paper whether the graph is the paper's: copies of a vector are then nodes like any other,
 *     and {@link SearchMethod#AUTO} is exact as far as the exact search goes
 */
public record SearchOptions(int neighbors, Metric metric, SearchMethod method, boolean paper) {
  public static final int MAX_NEIGHBORS = 10_000;
  public static final int MAX_DIMENSIONS = 65_536;

  private static final int MAX_EXACT_NODES = 1_000_000;

  /** The most for nodes² × dimensions in an exact search: 500,000 vectors of 800 numbers. */
  private static final double MAX_EXACT_WORK = 2e14;

  /** Up to this much of the same, an exact search takes about a second on two cores. */
  private static final double QUICK_WORK = 2e11;

  /** Looking at a pair's similarity costs about as much as this many dimensions. */
  private static final int PAIR_COST = 16;

  /** With fewer nodes than this for each neighbour, the approximate search saves little. */
  private static final int NODES_PER_NEIGHBOR = 300;

  /** Refuses a number of neighbours past the limits. */
  public SearchOptions {
    if (neighbors < 1 || neighbors > MAX_NEIGHBORS) {
      throw refusal("`neighbors` must be from 1 to %d, but is %d.", MAX_NEIGHBORS, neighbors);
    }
  }

  /** The graph of the paper's section 6.2. */
  public static SearchOptions paper(int neighbors) {
    return new SearchOptions(neighbors, Metric.COSINE, SearchMethod.AUTO, true);
  }

  /** Whether so many vectors are searched exactly. */
  public boolean isExact(long nodes, int dimensions) {
    if (method != SearchMethod.AUTO) {
      return method == SearchMethod.EXACT;
    }
    boolean quick =
        slowness((double) nodes * nodes, dimensions) <= 1
            || nodes <= (long) NODES_PER_NEIGHBOR * neighbors;
    return (paper || quick) && nodes <= mostExact(dimensions);
  }

  /** The time to compare so many pairs, where 1 is a second or two. */
  static double slowness(double pairs, int dimensions) {
    return pairs * (dimensions + PAIR_COST) / QUICK_WORK;
  }

  private static long mostExact(int dimensions) {
    return Math.min(MAX_EXACT_NODES, (long) Math.sqrt(MAX_EXACT_WORK / dimensions));
  }

  /** Refuses a search past the limits. */
  public void requireFeasible(long nodes, int dimensions) {
    if (dimensions < 1 || dimensions > MAX_DIMENSIONS) {
      throw refusal("A vector must have 1 to %,d numbers, not %,d.", MAX_DIMENSIONS, dimensions);
    }
    if (method == SearchMethod.EXACT && nodes > mostExact(dimensions)) {
      throw refusal(
          "Exact neighbour search is quadratic, and takes at most %,d vectors of length %,d, not"
              + " %,d. Set `neighborSearch: 'approximate'`, or select fewer nodes.",
          mostExact(dimensions), dimensions, nodes);
    }
    if (maxEntries(nodes) / 2 > Graph.MAX_RELATIONSHIPS) {
      throw refusal(
          "%,d nodes with %,d neighbours each can have over %,d edges, which is the limit. Lower"
              + " `neighbors`.",
          nodes, neighbors, Graph.MAX_RELATIONSHIPS);
    }
  }

  /** A sentence on the time that a search takes, for an estimate. */
  public String cost(long nodes, int dimensions) {
    return isExact(nodes, dimensions)
        ? String.format(
            Locale.ROOT,
            "Exact neighbour search is quadratic: it compares %,d pairs of vectors of length %,d,"
                + " and twice the nodes take four times as long.",
            nodes * (nodes - 1) / 2,
            dimensions)
        : "The neighbour search is approximate, and its time grows about as the nodes do.";
  }

  /** The most entries that the graph can have: two for each edge. */
  public long maxEntries(long nodes) {
    return nodes * Math.min(2L * neighbors, Math.max(0, nodes - 1));
  }

  /** How many others each of so many nodes lists. */
  int listed(long nodes) {
    return (int) Math.max(1, Math.min(neighbors, nodes - 1));
  }

  private static ElliException refusal(String format, Object... arguments) {
    return new ElliException(String.format(Locale.ROOT, format, arguments));
  }
}
