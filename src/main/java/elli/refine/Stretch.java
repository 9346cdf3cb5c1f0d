package elli.refine;

import elli.graph.Tally;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * Consecutive rows of the graph whose nodes are groups of a level's nodes.
 *
 * @param outer each group's weight to other groups
 * @param work what reading the groups' nodes took
 */
record Stretch(int[] offsets, int[] targets, float[] weights, double[] outer, long work) {
  /** About the work of one stretch. */
  private static final int WORK = 1 << 14;

  /** At most {@code most} stretches from the group {@code first} on, made on all threads. */
  static Stretch[] next(int most, Level level, Groups groups, int first, Tallies tallies, Job job) {
    int grain = (int) Math.max(1, (long) WORK * groups.count() / level.work());
    int count = (int) Math.min(groups.count() - first, (long) most * grain);
    Stretch[] stretches = new Stretch[Job.rangeCount(count, grain)];
    job.forRanges(
        count,
        grain,
        (from, to, worker) ->
            stretches[from / grain] =
                of(level, groups, first + from, first + to, tallies.of(worker), job));
    return stretches;
  }

  private static Stretch of(Level level, Groups groups, int from, int to, Tally tally, Job job) {
    int[] offsets = new int[to - from + 1];
    int[] targets = new int[to - from];
    float[] weights = new float[targets.length];
    double[] outer = new double[to - from];
    Work work = new Work(job);
    int[] members = groups.members();
    int next = groups.starts()[from];
    for (int row = 0, at = 0, fetched = next; row < outer.length; row++) {
      for (; next < groups.starts()[from + row + 1]; next++) {
        if (next == fetched) {
          fetched = level.prefetch(members, next, groups.starts()[to], groups.of());
        }
        level.tally(members[next], groups.of(), tally);
        work.spend(level.work(members[next]));
      }
      if (at + tally.size() > targets.length) {
        targets =
            Arrays.copyOf(targets, (int) Math.min(level.entryCount(), 2L * at) + tally.size());
        weights = Arrays.copyOf(weights, targets.length);
      }
      for (int i = 0; i < tally.size(); i++) {
        if (tally.key(i) != from + row) {
          targets[at] = tally.key(i);
          weights[at] = (float) tally.sum(tally.key(i));
          outer[row] += weights[at++];
        }
      }
      tally.clear();
      offsets[row + 1] = at;
    }
    return new Stretch(offsets, targets, weights, outer, work.spent());
  }

  /** Appends these rows to a level's arrays, which are filled up to a row. Returns the next row. */
  int copyTo(int row, int[] allOffsets, int[] allTargets, float[] allWeights, double[] allOuter) {
    int at = allOffsets[row];
    System.arraycopy(targets, 0, allTargets, at, entryCount());
    System.arraycopy(weights, 0, allWeights, at, entryCount());
    System.arraycopy(outer, 0, allOuter, row, outer.length);
    for (int i = 1; i < offsets.length; i++) {
      allOffsets[row + i] = at + offsets[i];
    }
    return row + outer.length;
  }

  int entryCount() {
    return offsets[outer.length];
  }
}
