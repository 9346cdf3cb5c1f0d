package elli.graph;

import elli.kernel.Prefetch;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * A graph's connected components, numbered by their lowest node.
 *
 * @param of each node's component
 * @param sizes each component's number of nodes
 * @param volumes each component's sum of degrees
 */
public record Components(int[] of, int[] sizes, double[] volumes) {

  private static final long FRAGMENT_DIVISOR = 10;

  /** The nodes whose first edges are in hand at a time. */
  private static final int ROUND = 1 << 15;

  /** The edges whose ends' parents are fetched together. */
  private static final int BATCH = 256;

  public static Components find(Graph graph, Job job) {
    int n = graph.nodeCount();
    int[] of = new int[n];
    int count = number(graph.offsets(), graph.targets(), new int[n], 1, of, job);
    int[] sizes = new int[count];
    double[] volumes = new double[count];
    for (int node = 0; node < n; node++) {
      sizes[of[node]]++;
      volumes[of[node]] += graph.degree(node);
    }
    return new Components(of, sizes, volumes);
  }

  /**
   * Numbers the components that the edges between equal labels make, and returns their count.
   *
   * <p>It is union-find, after Sutton, Ben-Nun and Barak's Afforest. Two edges of each node bring
   * most of a label's large component together, and its other edges need no reading.
   *
   * @param of is filled with each node's component
   */
  public static int number(
      int[] offsets, int[] targets, int[] labels, int labelCount, int[] of, Job job) {
    Arrays.setAll(of, node -> node);
    joinTwoEdgesOfEach(offsets, targets, labels, of, job);
    // A tree with most of a label's nodes wins Boyer and Moore's vote.
    int[] largest = new int[labelCount];
    int[] leads = new int[labelCount];
    for (int node = 0; node < of.length; node++) {
      // A parent is lower than its child, and so points to its root already.
      of[node] = of[of[node]];
      int label = labels[node];
      largest[label] = leads[label] == 0 ? of[node] : largest[label];
      leads[label] += largest[label] == of[node] ? 1 : -1;
    }
    for (int node = 0; node < of.length; node++) {
      job.checkStop(node);
      // An edge that leaves that tree is read from its other end.
      if (root(of, node) != root(of, largest[labels[node]])) {
        for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
          if (labels[targets[entry]] == labels[node]) {
            join(of, node, targets[entry]);
          }
        }
      }
    }
    int count = 0;
    for (int node = 0; node < of.length; node++) {
      of[node] = of[node] == node ? count++ : of[of[node]];
    }
    return count;
  }

  /** All threads look for the edges, and the joins then find the parents in the cache. */
  private static void joinTwoEdgesOfEach(
      int[] offsets, int[] targets, int[] labels, int[] parents, Job job) {
    int[] partners = new int[2 * Math.min(ROUND, parents.length)];
    for (int start = 0; start < parents.length; start += ROUND) {
      int first = start;
      int count = Math.min(ROUND, parents.length - first);
      job.forRanges(
          count,
          Job.GRAIN,
          (from, to, worker) -> {
            for (int node = first + from, at = 2 * from; node < first + to; node++) {
              int middle = (offsets[node] + offsets[node + 1]) >>> 1;
              partners[at++] = firstAlike(node, targets, offsets[node], middle, labels);
              partners[at++] = firstAlike(node, targets, middle, offsets[node + 1], labels);
            }
          });
      for (int from = 0; from < 2 * count; from += BATCH) {
        int to = Math.min(2 * count, from + BATCH);
        int bits = 0;
        for (int at = from; at < to; at++) {
          bits ^= parents[parents[partners[at]]];
        }
        Prefetch.keep(bits);
        for (int at = from; at < to; at++) {
          join(parents, first + at / 2, partners[at]);
        }
      }
    }
  }

  /** The first of these neighbours that has the node's label, or else the node itself. */
  private static int firstAlike(int node, int[] targets, int from, int to, int[] labels) {
    for (int entry = from; entry < to; entry++) {
      if (labels[targets[entry]] == labels[node]) {
        return targets[entry];
      }
    }
    return node;
  }

  /** Joins two nodes' trees, of which the lower root stays. False if they were one already. */
  public static boolean join(int[] parents, int first, int second) {
    int one = root(parents, first);
    int other = root(parents, second);
    parents[Math.max(one, other)] = Math.min(one, other);
    return one != other;
  }

  /** Halves the path on its way. */
  static int root(int[] parents, int node) {
    int at = node;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /**
   * The size below which a component is a fragment: a tenth of an even share of the largest. None
   * is one unless the largest alone has over 10·k nodes.
   */
  public static int fragmentLimit(int largest, int k) {
    return (int) ((largest + FRAGMENT_DIVISOR * k - 1) / (FRAGMENT_DIVISOR * k));
  }

  public int count() {
    return sizes.length;
  }
}
