package elli.graph;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;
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

  private final EdgeTypes types;
  private final int @Nullable [] codes;
  private final Tally mix;

  RawRows(int[] offsets, boolean weighted, EdgeTypes types) {
    int nodes = offsets.length - 1;
    this.offsets = offsets;
    this.cursors = Arrays.copyOf(offsets, nodes);
    this.targets = new int[offsets[nodes]];
    this.weights = weighted ? new double[targets.length] : null;
    this.types = types;
    codes = types.count() > 1 ? new int[targets.length] : null;
    mix = new Tally(types.count());
  }

  void put(int source, int target, double weight, int type) {
    append(source, target, weight, type);
    if (source != target) {
      append(target, source, weight, type);
    }
  }

  private void append(int row, int target, double weight, int type) {
    int entry = cursors[row]++;
    if (codes != null) {
      codes[entry] = type;
    }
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
    Rows.Builder mixes = new Rows.Builder(0, 0);
    if (starts[nodes] < targets.length) {
      for (int row = 0; row < nodes; row++) {
        if (row % ROWS_PER_PIECE == 0) {
          job.checkStop();
        }
        loops[row] = compact(row, starts[row], merged, aggregation, mixes);
      }
    }
    EdgeTypes typed =
        new EdgeTypes(types.names(), types.counts(), codes, mixes.build(types.count()), true);
    return new Graph(starts, targets, merged, loops, typed, job);
  }

  /** Moves the row's distinct entries down to {@code start}, and returns its loop's weight. */
  private double compact(
      int row, int start, double @Nullable [] merged, Aggregation aggregation, Rows.Builder mixes) {
    double loop = 0;
    int at = start;
    int entry = offsets[row];
    while (entry < offsets[row + 1]) {
      int target = targets[entry];
      int end = entry + 1;
      while (end < offsets[row + 1] && targets[end] == target) {
        end++;
      }
      if (codes != null && target != row) {
        codes[at] = end == entry + 1 ? codes[entry] : code(codes, entry, end, mixes);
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

  /** The one type of some parallel relationships, or else the code of a new mix. */
  private int code(int[] given, int from, int to, Rows.Builder mixes) {
    mix.clear();
    for (int entry = from; entry < to; entry++) {
      mix.add(given[entry], weights == null ? 1 : weights[entry]);
    }
    if (mix.size() == 1) {
      return given[from];
    }
    int[] present = IntStream.range(0, mix.size()).map(mix::key).sorted().toArray();
    double sum = Arrays.stream(present).mapToDouble(mix::sum).sum();
    for (int type : present) {
      mixes.add(type, mix.sum(type) / sum);
    }
    return ~mixes.endRow();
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
    if (weights == null && codes == null) {
      Arrays.sort(targets, from, to);
      return;
    }
    long[] keys = new long[to - from];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (long) targets[from + i] << Integer.SIZE | i;
    }
    Arrays.sort(keys);
    double[] oldWeights = weights == null ? null : Arrays.copyOfRange(weights, from, to);
    int[] oldCodes = codes == null ? null : Arrays.copyOfRange(codes, from, to);
    for (int i = 0; i < keys.length; i++) {
      targets[from + i] = (int) (keys[i] >>> Integer.SIZE);
      if (weights != null && oldWeights != null) {
        weights[from + i] = oldWeights[(int) keys[i]];
      }
      if (codes != null && oldCodes != null) {
        codes[from + i] = oldCodes[(int) keys[i]];
      }
    }
  }
}
