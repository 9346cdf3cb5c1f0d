package elli.graph;

import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable undirected graph on nodes 0 to n-1, in compressed sparse rows.
 *
 * <p>Each edge is an entry in the rows of both its ends, with a positive weight. A row is sorted by
 * neighbour and lists none twice. Loops are kept apart: one adds twice its weight to the degree.
 * The arrays are exposed for hot loops and must not be changed.
 */
public final class Graph {
  /** The most nodes: sixteen numbers for each must fit in one array. */
  public static final int MAX_NODES = 134_000_000;

  /** The most relationships: two entries for each must fit in one array. */
  public static final int MAX_RELATIONSHIPS = 1_073_000_000;

  private final int[] offsets;
  private final int[] targets;
  private final double @Nullable [] weights;
  private final double[] loops;
  private final double[] degrees;
  private final double volume;
  private final EdgeTypes types;

  /**
   * Adopts arrays that already have the form above.
   *
   * @param weights null if every weight is 1
   * @param loops each node's loop weight, 0 if it has none
   */
  public Graph(int[] offsets, int[] targets, double @Nullable [] weights, double[] loops, Job job) {
    this(offsets, targets, weights, loops, EdgeTypes.NONE, job);
  }

  /** The same, for edges that have types. */
  public Graph(
      int[] offsets,
      int[] targets,
      double @Nullable [] weights,
      double[] loops,
      EdgeTypes types,
      Job job) {
    this.types = types;
    this.offsets = offsets;
    this.targets = targets;
    this.weights = weights;
    this.loops = loops;
    double[] sums = new double[loops.length];
    job.forRanges(
        sums.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            sums[node] = 2 * loops[node] + sum(weights, offsets[node], offsets[node + 1]);
          }
        });
    this.degrees = sums;
    this.volume = sum(sums, 0, sums.length);
    if (Double.isInfinite(volume)) {
      throw new ElliException(
          "The weights add up to more than a floating-point number holds. Divide them all by a"
              + " common factor; the clusters stay the same.");
    }
  }

  private static double sum(double @Nullable [] values, int from, int to) {
    if (values == null) {
      return to - from;
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }

  /** The heap that a graph takes; {@code entries} is twice its edges. */
  public static long bytes(long nodes, long entries, boolean weighted) {
    return 20 * nodes + entries * (weighted ? 12 : 4) + 256;
  }

  public int nodeCount() {
    return degrees.length;
  }

  /** Entries in all rows: twice the edges that are not loops. */
  public int entryCount() {
    return offsets[nodeCount()];
  }

  /** Node {@code v}'s entries are {@code [offsets[v], offsets[v + 1])}. */
  public int[] offsets() {
    return offsets;
  }

  /** Each entry's neighbour. The array may be longer than {@link #entryCount()}. */
  public int[] targets() {
    return targets;
  }

  /** Each entry's weight, or null if all are 1. */
  public double @Nullable [] weights() {
    return weights;
  }

  public double weight(int entry) {
    return weights == null ? 1 : weights[entry];
  }

  public EdgeTypes types() {
    return types;
  }

  /** This graph with its relationship types added up, as {@code separateTypes: false} asks. */
  public Graph withTypesAddedUp(Job job) {
    return types.count() == 1
        ? this
        : new Graph(offsets, targets, weights, loops, types.addedUp(), job);
  }

  /** The largest weight of an edge that is no loop; 1 if there is none. */
  public double heaviest() {
    return weights == null ? 1 : Arrays.stream(weights, 0, entryCount()).max().orElse(1);
  }

  /** The weight of the node's loop, 0 if it has none. */
  public double loop(int node) {
    return loops[node];
  }

  public double degree(int node) {
    return degrees[node];
  }

  /** The sum of all degrees. */
  public double volume() {
    return volume;
  }

  /** The subgraph induced by {@code nodes}, which ascend; its node i is {@code nodes[i]}. */
  public Graph induced(int[] nodes, Job job) {
    if (nodes.length == nodeCount()) {
      return this;
    }
    int[] index = new int[nodeCount()];
    Arrays.fill(index, -1);
    double[] keptLoops = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      index[nodes[i]] = i;
      keptLoops[i] = loops[nodes[i]];
    }
    int[] starts = new int[nodes.length + 1];
    job.forRanges(
        nodes.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            for (int entry = offsets[nodes[i]]; entry < offsets[nodes[i] + 1]; entry++) {
              starts[i + 1] += index[targets[entry]] >= 0 ? 1 : 0;
            }
          }
        });
    for (int i = 0; i < nodes.length; i++) {
      starts[i + 1] += starts[i];
    }
    int[] keptTargets = new int[starts[nodes.length]];
    // When only nodes without neighbours go, every entry keeps its place and its weight.
    boolean copiesWeights = weights != null && keptTargets.length < entryCount();
    double[] keptWeights = new double[copiesWeights ? keptTargets.length : 0];
    int[] codes = types.codes();
    int[] keptCodes = new int[codes == null ? 0 : keptTargets.length];
    job.forRanges(
        nodes.length,
        Job.GRAIN,
        (from, to, worker) -> {
          int at = starts[from];
          for (int i = from; i < to; i++) {
            for (int entry = offsets[nodes[i]]; entry < offsets[nodes[i] + 1]; entry++) {
              if (index[targets[entry]] >= 0) {
                if (copiesWeights) {
                  keptWeights[at] = weight(entry);
                }
                if (codes != null) {
                  keptCodes[at] = codes[entry];
                }
                keptTargets[at++] = index[targets[entry]];
              }
            }
          }
        });
    return new Graph(
        starts,
        keptTargets,
        copiesWeights ? keptWeights : weights,
        keptLoops,
        types.with(codes == null ? null : keptCodes),
        job);
  }
}
