package elli.synthetic;

import elli.graph.Graph;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Locale;

/**
 * The graph {@code W = B + δR} of the paper's section 6.1. A symmetric matrix M is uniform in (0,
 * 1); pairs inside a block weigh their entry of M, and all other pairs δ/2 times theirs.
 *
 * <p>An entry of M is a hash of the seed and its pair. So nothing is stored, and the same seed
 * gives the same M for every δ and all sizes.
 */
public final class BlockGraph {
  /** At this δ the weights are M itself, and no block is left to find. */
  public static final double MAX_DELTA = 2;

  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;
  private static final int ROWS_PER_PIECE = 64;

  /** Where each block starts, and last the number of nodes. */
  private final int[] starts;

  private final int[] blocks;
  private final double delta;
  private final long key;

  /** Blocks of these sizes, on consecutive nodes. */
  public BlockGraph(int[] sizes, double delta, long randomSeed) {
    if (sizes.length == 0 || Arrays.stream(sizes).anyMatch(size -> size < 1)) {
      throw new ElliException("`sizes` must list at least one block, each of at least one node.");
    }
    if (!(delta >= 0 && delta <= MAX_DELTA)) {
      throw new ElliException("`delta` must be from 0 to 2, but is " + delta + ".");
    }
    long nodes = Arrays.stream(sizes).asLongStream().sum();
    if (nodes > Graph.MAX_NODES || edgeCount(sizes, delta) > Graph.MAX_RELATIONSHIPS) {
      throw new ElliException(
          String.format(
              Locale.ROOT,
              "`sizes` add up to %,d nodes, and a graph has at most %,d nodes and %,d"
                  + " relationships. Choose smaller blocks.",
              nodes,
              Graph.MAX_NODES,
              Graph.MAX_RELATIONSHIPS));
    }
    this.delta = delta;
    this.key = mix(randomSeed + GOLDEN_GAMMA);
    starts = new int[sizes.length + 1];
    blocks = new int[(int) nodes];
    for (int block = 0; block < sizes.length; block++) {
      starts[block + 1] = starts[block] + sizes[block];
      Arrays.fill(blocks, starts[block], starts[block + 1], block);
    }
  }

  /** The edges of such a graph: all pairs, or at δ = 0 those inside a block. It never overflows. */
  public static long edgeCount(int[] sizes, double delta) {
    double nodes = Arrays.stream(sizes).asDoubleStream().sum();
    double squares = Arrays.stream(sizes).asDoubleStream().map(size -> size * size).sum();
    return (long) (((delta == 0 ? squares : nodes * nodes) - nodes) / 2);
  }

  public int nodeCount() {
    return blocks.length;
  }

  public int blockCount() {
    return starts.length - 1;
  }

  public int block(int node) {
    return blocks[node];
  }

  /** The node is joined to every other from here to below {@link #neighborsEnd}. */
  private int neighborsStart(int node) {
    return delta == 0 ? starts[blocks[node]] : 0;
  }

  /** The node is joined to every later node below this one. */
  public int neighborsEnd(int node) {
    return delta == 0 ? starts[blocks[node] + 1] : blocks.length;
  }

  /** The weight between two different nodes. It is zero only between blocks at δ = 0. */
  public double weight(int a, int b) {
    if (blocks[a] == blocks[b]) {
      return uniform(a, b);
    }
    return delta == 0 ? 0 : Math.max(Double.MIN_VALUE, delta / 2 * uniform(a, b));
  }

  /** The largest conductance of a block: the paper's δ/(c+δ), which bounds the best possible. */
  public double maxConductance(Job job) {
    double[] cuts = new double[blockCount()];
    double[] volumes = new double[blockCount()];
    job.forEach(
        blockCount(),
        (block, worker) -> {
          for (int node = starts[block]; node < starts[block + 1]; node++) {
            job.checkStop();
            double cut =
                sum(node, neighborsStart(node), starts[block])
                    + sum(node, starts[block + 1], neighborsEnd(node));
            cuts[block] += cut;
            volumes[block] += cut + sum(node, starts[block], starts[block + 1]);
          }
        });
    double max = 0;
    for (int block = 0; block < cuts.length; block++) {
      max = Math.max(max, cuts[block] == 0 ? 0 : cuts[block] / volumes[block]);
    }
    return max;
  }

  private double sum(int node, int from, int to) {
    double sum = 0;
    for (int other = from; other < to; other++) {
      sum += other == node ? 0 : weight(node, other);
    }
    return sum;
  }

  /** The graph in memory, which takes {@link Graph#bytes} and nothing more. */
  public Graph toGraph(Job job) {
    int n = nodeCount();
    int[] offsets = new int[n + 1];
    for (int node = 0; node < n; node++) {
      offsets[node + 1] = offsets[node] + neighborsEnd(node) - neighborsStart(node) - 1;
    }
    int[] targets = new int[offsets[n]];
    double[] weights = new double[offsets[n]];
    job.forRanges(
        n,
        ROWS_PER_PIECE,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            int entry = offsets[node];
            for (int other = neighborsStart(node); entry < offsets[node + 1]; other++) {
              if (other != node) {
                targets[entry] = other;
                weights[entry++] = weight(node, other);
              }
            }
          }
        });
    return new Graph(offsets, targets, weights, new double[n], job);
  }

  /** The entry of M: the midpoint of one of 2⁵² equal parts of the unit interval. */
  private double uniform(int a, int b) {
    long pair = (long) Math.max(a, b) * Math.max(a, b) + Math.min(a, b);
    return ((mix(key + GOLDEN_GAMMA * pair) >>> 12) + 0.5) * 0x1p-52;
  }

  /** The output function of SplitMix64 (Steele, Lea and Flood 2014). */
  private static long mix(long state) {
    long bits = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
