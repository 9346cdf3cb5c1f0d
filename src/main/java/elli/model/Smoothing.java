package elli.model;

import static elli.kernel.Panel.WIDTH;

import elli.graph.Rows;
import elli.kernel.Panel;
import elli.kernel.SparseRows;
import elli.runtime.Job;
import elli.terms.Directions;
import elli.terms.Product;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Averages features over the relationships, by personalized PageRank.
 *
 * <p>Two members are neighbours by a direct relationship, and by each item that they share. An item
 * spreads a holder's count over its other holders, so one with two holders is like a relationship.
 */
final class Smoothing {
  /** The walk ends when this little of it is left. */
  private static final double REMAINDER = 0.1;

  private final int members;
  private final SparseRows direct;
  private final @Nullable Product shared;

  /** One over the root of each member's degree, with a loop of weight 1. */
  private final double[] scales;

  /** That loop, less the one that {@link #shared} has. */
  private final double[] loops;

  private final Job job;

  Smoothing(Rows edges, Rows counts, Job job) {
    double mean = Arrays.stream(edges.rowSums()).sum() / Math.max(1, edges.entryCount());
    Rows links = edges.reweighted((row, entry) -> edges.value(entry) / mean, job);
    this.job = job;
    members = links.rowCount();
    double[] degrees = links.rowSums();
    int[] holders = counts.columnLengths();
    double[] totals = counts.columnSums();
    double[] spreads = new double[totals.length];
    Arrays.setAll(spreads, i -> holders[i] / (totals[i] * (holders[i] - 1)));
    double[] own = new double[members];
    scales = new double[members];
    for (int member = 0; member < members; member++) {
      double degree = 1 + degrees[member];
      for (int entry = counts.start(member); entry < counts.end(member); entry++) {
        int item = counts.columns()[entry];
        double count = counts.value(entry);
        degree += count * spreads[item] * Math.max(0, totals[item] - count);
        own[member] += count * spreads[item] * count;
      }
      scales[member] = 1 / Math.sqrt(degree);
    }
    loops = new double[members];
    Arrays.setAll(loops, member -> (1 - own[member]) * scales[member] * scales[member]);
    direct = links.scaled(scales, scales, job).forKernel(new float[links.entryCount()]);
    double[] roots = Arrays.stream(spreads).map(Math::sqrt).toArray();
    shared = counts.entryCount() == 0 ? null : new Product(counts.scaled(scales, roots, job), job);
  }

  /**
   * The smoothed features. A member without any gets those of the members around it.
   *
   * @param damping the chance that the walk takes another step
   */
  @Nullable Directions of(Directions features, double damping) {
    int length = features.length();
    int last = length - 1;
    float[] @Nullable [] rows = new float[members][];
    Arrays.setAll(rows, member -> new float[length]);
    double[] start = Panel.ofDoubles(members);
    double[][] scratch = {Panel.ofDoubles(members), Panel.ofDoubles(members), null};
    scratch[2] = Panel.ofDoubles(shared == null ? 0 : members);
    for (int first = 0; first < length; first += WIDTH) {
      int width = Math.min(WIDTH, length - first);
      for (int member : features.present()) {
        for (int lane = 0; lane < width; lane++) {
          // The last coordinate sums the weights of the average.
          start[Panel.doubleIndex(member) + lane] =
              first + lane == last ? 1 : features.row(member)[first + lane];
        }
      }
      double[] smoothed = walk(start, damping, scratch);
      for (int member = 0; member < members; member++) {
        for (int lane = 0; lane < width; lane++) {
          rows[member][first + lane] = (float) smoothed[Panel.doubleIndex(member) + lane];
        }
      }
    }
    for (int member = 0; member < members; member++) {
      float[] row = rows[member];
      for (int i = 0; i < last; i++) {
        row[i] /= row[last];
      }
      rows[member] = row[last] > 1e-9 ? row : null;
    }
    return Features.lifted(rows, length, false, job);
  }

  private double[] walk(double[] start, double damping, double[][] scratch) {
    double[] sum = start;
    int step = 0;
    for (double left = damping; left > REMAINDER || step == 0; left *= damping) {
      double[] current = sum;
      double[] next = scratch[step++ % 2];
      Product.multiply(direct, current, next, job);
      if (shared != null) {
        shared.multiply(current, scratch[2]);
      }
      job.forRanges(
          members,
          Job.GRAIN,
          (from, to, worker) -> {
            for (int member = from; member < to; member++) {
              for (int at = Panel.doubleIndex(member), end = at + WIDTH; at < end; at++) {
                double through = shared == null ? 0 : scratch[2][at];
                next[at] = start[at] + damping * (next[at] + through + loops[member] * current[at]);
              }
            }
          });
      sum = next;
    }
    return sum;
  }
}
