package elli.graph;

import elli.runtime.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Adjacency rows as they were read, unsorted and with loops and repeats, on their way to a graph.
 */
final class RawRows {
  /** Sorting a row takes longer than reading it, so pieces are smaller than usual. */
  private static final int ROWS_PER_PIECE = Job.GRAIN / 4;

  private final int[] offsets;
  private final int[] cursors;
  private final int[] targets;
  private final double @Nullable [] weights;

  RawRows(int[] offsets, boolean weighted) {
    int nodes = offsets.length - 1;
    this.offsets = offsets;
    this.cursors = Arrays.copyOf(offsets, nodes);
    this.targets = new int[offsets[nodes]];
    this.weights = weighted ? new double[targets.length] : null;
  }

  void put(int source, int target, double weight) {
    append(source, target, weight);
    if (source != target) {
      append(target, source, weight);
    }
  }

  private void append(int row, int target, double weight) {
    int entry = cursors[row]++;
    targets[entry] = target;
    if (weights != null) {
      weights[entry] = weight;
    }
  }

  /** Sorts the rows, takes the loops out and combines repeats, in place. */
  Graph merge(Aggregation aggregation, Job job) {
    int nodes = cursors.length;
    int[] starts = new int[nodes + 1];
    boolean[] repeats = new boolean[job.threads()];
    job.forRanges(
        nodes,
        ROWS_PER_PIECE,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            sort(offsets[row], offsets[row + 1]);
            for (int entry = offsets[row]; entry < offsets[row + 1]; entry++) {
              if (entry > offsets[row] && targets[entry] == targets[entry - 1]) {
                repeats[worker] = true;
              } else if (targets[entry] != row) {
                starts[row + 1]++;
              }
            }
          }
        });
    boolean anyRepeat = false;
    for (boolean found : repeats) {
      anyRepeat |= found;
    }
    for (int row = 0; row < nodes; row++) {
      starts[row + 1] += starts[row];
    }
    double[] merged = weights;
    if (merged == null && anyRepeat && aggregation == Aggregation.SUM) {
      merged = new double[starts[nodes]];
    }
    double[] loops = new double[nodes];
    if (starts[nodes] < targets.length) {
      for (int row = 0; row < nodes; row++) {
        if (row % ROWS_PER_PIECE == 0) {
          job.checkStop();
        }
        loops[row] = compact(row, starts[row], merged, aggregation);
      }
    }
    return new Graph(starts, targets, merged, loops, job);
  }

  /** Moves the row's distinct entries down to {@code start}, and returns its loop's weight. */
  private double compact(int row, int start, double @Nullable [] merged, Aggregation aggregation) {
    double loop = 0;
    int at = start;
    int entry = offsets[row];
    while (entry < offsets[row + 1]) {
      int target = targets[entry];
      int end = entry + 1;
      while (end < offsets[row + 1] && targets[end] == target) {
        end++;
      }
      double weight = combine(entry, end, aggregation);
      if (target == row) {
        loop = weight;
      } else {
        if (merged != null) {
          merged[at] = weight;
        }
        targets[at++] = target;
      }
      entry = end;
    }
    return loop;
  }

  private double combine(int from, int to, Aggregation aggregation) {
    if (weights == null) {
      return aggregation == Aggregation.SUM ? to - from : 1;
    }
    if (to - from > 2) {
      // A rounded sum depends on its order, and must not depend on the order of reading.
      Arrays.sort(weights, from, to);
    }
    double weight = weights[from];
    for (int entry = from + 1; entry < to; entry++) {
      weight = aggregation.combine(weight, weights[entry]);
    }
    return weight;
  }

  private void sort(int from, int to) {
    if (weights == null) {
      Arrays.sort(targets, from, to);
      return;
    }
    long[] keys = new long[to - from];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (long) targets[from + i] << Integer.SIZE | i;
    }
    Arrays.sort(keys);
    double[] unsorted = Arrays.copyOfRange(weights, from, to);
    for (int i = 0; i < keys.length; i++) {
      targets[from + i] = (int) (keys[i] >>> Integer.SIZE);
      weights[from + i] = unsorted[(int) keys[i]];
    }
  }
}
