package elli.terms;

import static elli.kernel.Panel.WIDTH;
import static elli.kernel.Panel.floatIndex;

import elli.dense.Block;
import elli.dense.FloatBlock;
import elli.graph.Rows;
import elli.kernel.Panel;
import elli.kernel.Recurrence;
import elli.kernel.SparseRows;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Noise that is smoothed along the edges, until the nodes of a community point the same way. In a
 * few dozen readings it sees communities without short cycles, to which coarsening is blind. It
 * does not see far along a mesh, nor faint communities inside marked ones.
 *
 * <p>A step is that of a random walk, less what the degrees alone predict of it. The smoothing is a
 * Chebyshev polynomial in that step, which brings out the eigenvalues beyond a random graph's.
 */
final class Diffusion {
  /** What most nodes grow to from about 1. With more, the most marked cut drowns the others. */
  private static final double GROWTH = 50;

  /** Fragments and dangling groups grow fastest, and are held to this until the rest follows. */
  private static final float CEILING = 1e4f;

  /** A community starts weaker by the root of its size, so the steps go by the size's digits. */
  private static final double STEPS_PER_BIT = 1.5;

  /** The faintest communities lie just beyond a random graph's eigenvalues, so aim a bit short. */
  private static final double AIM = 0.95;

  /** If two steps lead back more often, as on a path, no eigenvalue would lie beyond. */
  private static final double MAX_RETURN = 0.3;

  /** This little is the rounding of single precision. */
  private static final double MIN_RETURN = 1e-10;

  private static final int SAMPLE = 33;

  private final Rows edges;
  private final double[] degrees;
  private final int nodes;
  private final Job job;

  /** Each node's share of the propensities. */
  private final double[] shares;

  private final SparseRows walk;
  private float[] current;
  private float[] previous;

  /** Each lane's mean in {@link #current} by the shares, as a part for each range of nodes. */
  private final double[][] means;

  Diffusion(Rows edges, double[] degrees, double[] propensities, Job job) {
    this.edges = edges;
    this.degrees = degrees;
    this.job = job;
    nodes = edges.rowCount();
    double volume = Arrays.stream(propensities).sum();
    shares = new double[nodes];
    Arrays.setAll(shares, node -> propensities[node] / volume);
    float[] chances = new float[edges.entryCount()];
    walk = new SparseRows(edges.offsets(), edges.columns(), chances, new float[0]);
    current = Panel.ofFloats(nodes);
    previous = Panel.ofFloats(nodes);
    means = new double[Job.rangeCount(nodes, Job.GRAIN)][WIDTH];
  }

  Block smoothedNoise() {
    double returning = Math.max(MIN_RETURN, Math.min(MAX_RETURN, fillWalk()));
    // The edge of the spectrum of a random regular graph that leads back as often (McKay 1981).
    double edge = 2 * Math.sqrt(returning * (1 - returning));
    smooth(-AIM * edge, AIM * edge);
    // In a graph with two sides, what changes its sign at each step outgrows the communities.
    if (median(at -> current[at] * previous[at]) < -GROWTH) {
      smooth(-1, AIM * edge);
    }
    Block points = new Block(nodes, WIDTH);
    FloatBlock.widen(current, points.panel(0), nodes, job);
    return points;
  }

  /** Brings out of fresh noise the eigenvalues outside an interval. */
  private void smooth(double from, double to) {
    double product = 4 / (to - from);
    Recurrence recurrence =
        new Recurrence((float) product, (float) (-product * (from + to) / 2), -1, new float[WIDTH]);
    job.forRanges(nodes, Job.GRAIN, (first, end, worker) -> fillWithNoise(first, end));
    double most = STEPS_PER_BIT * (Integer.SIZE - Integer.numberOfLeadingZeros(nodes));
    step(recurrence.first());
    for (int steps = 1; steps < most && median(at -> Math.abs(current[at])) < GROWTH; steps++) {
      step(recurrence);
    }
  }

  /** Returns the mean chance that two steps lead back. */
  private double fillWalk() {
    double[] returns = new double[nodes];
    double[] odds = new double[nodes];
    Arrays.setAll(odds, node -> shares[node] / (1 - shares[node]));
    double allOdds = Arrays.stream(odds).sum();
    job.forRanges(
        nodes,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            double sum = odds[node] * (allOdds - odds[node]);
            for (int at = edges.offsets()[node]; at < edges.offsets()[node + 1]; at++) {
              int other = edges.columns()[at];
              double chance = edges.value(at) / degrees[node];
              double predicted = shares[node] * (1 + odds[other]);
              walk.values()[at] = (float) chance;
              sum += chance * (edges.value(at) / degrees[other] - 2 * predicted);
            }
            returns[node] = sum;
          }
        });
    return Arrays.stream(returns).sum() / nodes;
  }

  private void fillWithNoise(int from, int to) {
    SplittableRandom random = new SplittableRandom(from);
    for (int at = floatIndex(from); at < floatIndex(to); at++) {
      current[at] = random.nextInt() * 0x1p-31f;
    }
    noteMeans(from, to);
  }

  private void step(Recurrence with) {
    float[] mean = new float[WIDTH];
    for (int lane = 0; lane < WIDTH; lane++) {
      double sum = 0;
      for (double[] part : means) {
        sum += part[lane];
      }
      mean[lane] = (float) sum;
    }
    float[] last = current;
    float[] next = previous;
    previous = last;
    current = next;
    job.forRanges(
        nodes,
        Job.GRAIN,
        (from, to, worker) -> {
          job.kernel().step(walk, with, last, last, next, from, to);
          for (int node = from; node < to; node++) {
            // The degrees predict a step to any other node, by its share.
            float share = (float) shares[node];
            float factor = with.product() / (1 - share);
            for (int lane = 0, at = floatIndex(node); lane < WIDTH; lane++) {
              next[at + lane] -= factor * (mean[lane] - share * last[at + lane]);
            }
          }
          for (int at = floatIndex(from), end = floatIndex(to); at < end; at++) {
            next[at] = Math.max(-CEILING, Math.min(CEILING, next[at]));
          }
          noteMeans(from, to);
        });
  }

  private void noteMeans(int from, int to) {
    double[] sums = means[from / Job.GRAIN];
    for (int lane = 0; lane < WIDTH; lane += 4) {
      double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int node = from; node < to; node++) {
        int at = floatIndex(node) + lane;
        s0 += shares[node] * current[at];
        s1 += shares[node] * current[at + 1];
        s2 += shares[node] * current[at + 2];
        s3 += shares[node] * current[at + 3];
      }
      sums[lane] = s0;
      sums[lane + 1] = s1;
      sums[lane + 2] = s2;
      sums[lane + 3] = s3;
    }
  }

  /** Over a sample of the places in a panel. */
  private double median(IntToDoubleFunction value) {
    double[] sample = new double[SAMPLE];
    Arrays.setAll(
        sample,
        i -> value.applyAsDouble(floatIndex((int) ((long) nodes * i / SAMPLE)) + i % WIDTH));
    Arrays.sort(sample);
    return sample[SAMPLE / 2];
  }
}
