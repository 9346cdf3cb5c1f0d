package elli.assign;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Level;
import java.util.Arrays;

/**
 * Poisson learning (Calder, Cook, Thorpe and Slepčev 2020), as a start for the search: each class
 * sends the same amount along the links, and a member goes to the class that reaches it most. A few
 * examples hold out against each other there, where the one that is met first would take all.
 */
final class Poisson {
  /** The classes that flow together. */
  private static final int WIDTH = 16;

  static final int BYTES_PER_MEMBER = 2 * WIDTH * Float.BYTES + 80;

  /** A walk covers the root of its steps, so these are so many times that of an example's share. */
  private static final double STEPS = 5;

  private static final int MOST_STEPS = 200;

  /** The products that all steps may take: some seconds. */
  private static final double WORK = 2e10;

  private Poisson() {}

  /** The examples' labels and those of the members that they reach; -1 for the others. */
  static int[] spread(Level level, int[] examples, Job job) {
    Rows links = level.links();
    int k = Groups.count(examples);
    long count = Arrays.stream(examples).filter(label -> label >= 0).count();
    int steps =
        (int)
            Math.min(
                Math.min(MOST_STEPS, STEPS * Math.sqrt((double) examples.length / count)),
                WORK / k / (links.entryCount() + examples.length));
    int[] labels = examples.clone();
    float[] best = new float[labels.length];
    float[] sources = sources(level, examples, job);
    for (int first = 0; first < k && steps > 1 && links.entryCount() > 0; first += WIDTH) {
      int width = Math.min(WIDTH, k - first);
      float[][] heights = flow(level, examples, sources, first, width, steps, job);
      for (int member = 0; member < labels.length; member++) {
        for (int lane = 0; lane < width && examples[member] < 0; lane++) {
          if (heights[member][lane] > best[member]) {
            best[member] = heights[member][lane];
            labels[member] = first + lane;
          }
        }
      }
    }
    return labels;
  }

  /** What each example sends. Nothing flows between components, so in each a class sends 1. */
  private static float[] sources(Level level, int[] examples, Job job) {
    int[] components = level.pieces(new int[examples.length], job);
    int[] shares =
        Groups.intersection(components, Arrays.stream(examples).map(label -> label + 1).toArray());
    int[] sizes = Groups.sizes(shares, Groups.count(shares));
    float[] sources = new float[examples.length];
    for (int member = 0; member < sources.length; member++) {
      sources[member] = examples[member] < 0 ? 0 : 1f / sizes[shares[member]];
    }
    return sources;
  }

  /** Jacobi's steps towards {@code L u = sources}, for the classes from {@code first} on. */
  private static float[][] flow(
      Level level, int[] examples, float[] sources, int first, int width, int steps, Job job) {
    Rows links = level.links();
    float[][][] heights = new float[2][examples.length][width];
    for (int step = 0; step < steps; step++) {
      float[][] before = heights[step % 2];
      float[][] after = heights[1 - step % 2];
      job.forRanges(
          examples.length,
          links.grain(),
          (from, to, worker) -> {
            for (int member = from; member < to; member++) {
              float[] sum = after[member];
              Arrays.fill(sum, 0);
              if (examples[member] >= first && examples[member] < first + width) {
                sum[examples[member] - first] = sources[member];
              }
              for (int at = links.start(member), end = links.end(member); at < end; at++) {
                float weight = (float) links.value(at);
                float[] other = before[links.columns()[at]];
                for (int lane = 0; lane < width; lane++) {
                  sum[lane] += weight * other[lane];
                }
              }
              float scale = links.length(member) == 0 ? 0 : (float) (1 / level.volumes()[member]);
              for (int lane = 0; lane < width; lane++) {
                sum[lane] *= scale;
              }
            }
          });
    }
    return heights[steps % 2];
  }
}
