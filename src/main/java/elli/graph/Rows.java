package elli.graph;

import elli.kernel.Prefetch;
import elli.kernel.SparseRows;
import elli.runtime.Job;
import elli.runtime.PerThread;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sparse matrix of positive entries in single precision, by rows. The arrays may be
 * longer than needed.
 *
 * @param values null if every entry is 1
 */
public record Rows(int[] offsets, int[] columns, float @Nullable [] values, int columnCount) {
  /** About the entries in a piece of a parallel loop. */
  private static final int GRAIN = 1 << 14;

  /** The labels of fewer columns stay in the cache. */
  private static final int UNCACHED = 1 << 16;

  /** The rows that are fetched together. */
  private static final int BATCH = 64;

  /** Gives an entry its new value. */
  @FunctionalInterface
  public interface Reweighting {
    double of(int row, int entry);
  }

  /** Collects rows in order. */
  public static final class Builder {
    private int[] offsets;
    private int[] columns;
    private float[] values;
    private int row;
    private int size;

    /** It grows if it gets more rows, or more entries than {@code expected}. */
    public Builder(int rowCount, long expected) {
      offsets = new int[rowCount + 1];
      columns = new int[Math.toIntExact(expected)];
      values = new float[columns.length];
    }

    public void add(int column, double value) {
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, (int) Math.min(Integer.MAX_VALUE - 8, 2L * size + 16));
        values = Arrays.copyOf(values, columns.length);
      }
      columns[size] = column;
      values[size++] = rounded(value);
    }

    /** Returns the number of the row that has ended. */
    public int endRow() {
      if (++row == offsets.length) {
        offsets = Arrays.copyOf(offsets, 2 * row);
      }
      offsets[row] = size;
      return row - 1;
    }

    public Rows build(int columnCount) {
      offsets = row + 1 < offsets.length ? Arrays.copyOf(offsets, row + 1) : offsets;
      return size > 0.9 * columns.length
          ? new Rows(offsets, columns, values, columnCount)
          : new Rows(
              offsets, Arrays.copyOf(columns, size), Arrays.copyOf(values, size), columnCount);
    }
  }

  /** Values are held within the range in which floats can be multiplied. */
  private static float rounded(double value) {
    return (float) (value < 1e-18 ? 1e-18 : value > 1e18 ? 1e18 : value);
  }

  /** A square matrix without entries. */
  public static Rows empty(int size) {
    return new Rows(new int[size + 1], new int[0], null, size);
  }

  /**
   * A graph's edges, without its loops. The weights are relative to the largest, which in single
   * precision hides the rounding that a common factor brings.
   */
  public static Rows of(Graph graph, Job job) {
    Rows pattern = new Rows(graph.offsets(), graph.targets(), null, graph.nodeCount());
    double unit = graph.heaviest();
    double[] weights = graph.weights();
    return weights == null || Arrays.stream(weights, 0, graph.entryCount()).allMatch(w -> w == unit)
        ? pattern
        : pattern.reweighted((row, entry) -> weights[entry] / unit, job);
  }

  /** The heap that a matrix with values takes. */
  public static long bytes(long rows, long entries) {
    return 4 * rows + 8 * entries;
  }

  public int rowCount() {
    return offsets.length - 1;
  }

  public int entryCount() {
    return offsets[rowCount()];
  }

  public int start(int row) {
    return offsets[row];
  }

  public int end(int row) {
    return offsets[row + 1];
  }

  public int length(int row) {
    return end(row) - start(row);
  }

  public double value(int entry) {
    return values == null ? 1 : values[entry];
  }

  /** The rows that a piece of a parallel loop has. */
  public int grain() {
    return (int) Math.max(1, (long) GRAIN * rowCount() / (entryCount() + 4L * rowCount() + 1));
  }

  /** How many entries each column has. */
  public int[] columnLengths() {
    int[] lengths = new int[columnCount];
    for (int entry = 0; entry < entryCount(); entry++) {
      lengths[columns[entry]]++;
    }
    return lengths;
  }

  public double[] rowSums() {
    double[] sums = new double[rowCount()];
    for (int row = 0; row < sums.length; row++) {
      double sum = values == null ? length(row) : 0;
      for (int entry = start(row); values != null && entry < end(row); entry++) {
        sum += values[entry];
      }
      sums[row] = sum;
    }
    return sums;
  }

  public double[] columnSums() {
    double[] sums = new double[columnCount];
    for (int entry = 0; entry < entryCount(); entry++) {
      sums[columns[entry]] += value(entry);
    }
    return sums;
  }

  /** Adds each of the row's entries to {@code sums}, under the label of its column. */
  public void tally(int row, int[] labels, Tally sums) {
    sums.addAll(columns, values, start(row), end(row), labels);
  }

  /** The sum of the row's entries whose column has this label. */
  public double sumWhere(int row, int[] labels, int label) {
    double sum = 0;
    for (int entry = start(row), end = end(row); entry < end; entry++) {
      // A product, because a branch here cannot be predicted.
      sum += value(entry) * (labels[columns[entry]] == label ? 1 : 0);
    }
    return sum;
  }

  /**
   * Brings into the cache what the next of {@code rows[from, to)} will read: their entries, and the
   * labels of their columns. Returns where it stopped. As in {@link Prefetch}, each loop waits for
   * many lines at once.
   */
  public int prefetch(int[] rows, int from, int to, int[] labels) {
    if (columnCount < UNCACHED || entryCount() == 0) {
      return to;
    }
    int stop = from + Math.min(BATCH, to - from);
    int bits = 0;
    for (int i = from; i < stop; i++) {
      bits ^= offsets[rows[i]];
    }
    for (int i = from; i < stop; i++) {
      int last = Math.max(0, end(rows[i]) - 1);
      int first = Math.min(last, start(rows[i]));
      bits ^= columns[first] + columns[last];
      bits ^= values == null ? 0 : Float.floatToRawIntBits(values[first] + values[last]);
    }
    for (int i = from; i < stop; i++) {
      for (int entry = start(rows[i]), end = end(rows[i]); entry < end; entry++) {
        bits ^= labels[columns[entry]];
      }
    }
    Prefetch.keep(bits);
    return stop;
  }

  /** The same entries with other values. */
  public Rows reweighted(Reweighting change, Job job) {
    float[] changed = new float[entryCount()];
    job.forRanges(
        rowCount(),
        grain(),
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            for (int entry = start(row), end = end(row); entry < end; entry++) {
              changed[entry] = rounded(change.of(row, entry));
            }
          }
        });
    return new Rows(offsets, columns, changed, columnCount);
  }

  /** Each entry times the factors of its row and its column. */
  public Rows scaled(double[] byRow, double[] byColumn, Job job) {
    return reweighted((row, entry) -> byRow[row] * value(entry) * byColumn[columns[entry]], job);
  }

  /** This matrix plus a multiple of another. Where both have sorted rows, so has the sum. */
  public Rows plus(Rows other, double factor, Job job) {
    Builder sum = new Builder(rowCount(), (long) entryCount() + other.entryCount());
    for (int row = 0; row < rowCount(); row++) {
      job.checkStop(row);
      for (int own = start(row), its = other.start(row); own < end(row) || its < other.end(row); ) {
        int first = own < end(row) ? columns[own] : columnCount;
        int second = its < other.end(row) ? other.columns[its] : columnCount;
        sum.add(
            Math.min(first, second),
            (first <= second ? value(own++) : 0)
                + (second <= first ? factor * other.value(its++) : 0));
      }
      sum.endRow();
    }
    return sum.build(columnCount);
  }

  /** The entries that a reweighting leaves positive. */
  public Rows filtered(Reweighting change, Job job) {
    Builder kept = new Builder(rowCount(), entryCount() / 8);
    for (int row = 0; row < rowCount(); row++) {
      job.checkStop(row);
      for (int entry = start(row), end = end(row); entry < end; entry++) {
        double value = change.of(row, entry);
        if (value > 0) {
          kept.add(columns[entry], value);
        }
      }
      kept.endRow();
    }
    return kept.build(columnCount);
  }

  /** The mean entry. */
  public double mean() {
    return Arrays.stream(rowSums()).sum() / Math.max(1, entryCount());
  }

  /** This matrix, or only its pattern if all entries are equal. */
  public Rows withoutEqualValues() {
    return IntStream.range(0, entryCount()).allMatch(entry -> value(entry) == value(0))
        ? new Rows(offsets, columns, null, columnCount)
        : this;
  }

  /** This matrix, with the entries of a row that share a column added up. */
  public Rows withoutRepeats(Job job) {
    return summed(Groups.of(Groups.singletons(rowCount())), job);
  }

  /** The transpose, in whose rows the columns ascend. */
  public Rows transposed(Job job) {
    int[] next = columnLengths();
    int[] starts = new int[columnCount + 1];
    for (int column = 0; column < columnCount; column++) {
      starts[column + 1] = starts[column] + next[column];
      next[column] = starts[column];
    }
    int[] rows = new int[entryCount()];
    float[] moved = values == null ? null : new float[entryCount()];
    for (int row = 0; row < rowCount(); row++) {
      job.checkStop(row);
      for (int entry = start(row); entry < end(row); entry++) {
        int at = next[columns[entry]]++;
        rows[at] = row;
        if (moved != null) {
          moved[at] = (float) value(entry);
        }
      }
    }
    return new Rows(starts, rows, moved, rowCount());
  }

  /** Some rows, with their columns renumbered. A negative number drops the column. */
  public Rows select(int[] rows, IntUnaryOperator number, int newColumnCount, Job job) {
    Builder kept = new Builder(rows.length, Arrays.stream(rows).map(this::length).sum());
    for (int i = 0; i < rows.length; i++) {
      job.checkStop(i);
      for (int entry = start(rows[i]); entry < end(rows[i]); entry++) {
        int column = number.applyAsInt(columns[entry]);
        if (column >= 0) {
          kept.add(column, value(entry));
        }
      }
      kept.endRow();
    }
    Rows selected = kept.build(newColumnCount);
    return values == null
        ? new Rows(selected.offsets, selected.columns, null, newColumnCount)
        : selected;
  }

  /** The rows and columns of a square matrix that belong to a subset. */
  public Rows induced(Subset subset, Job job) {
    return subset.isAll() ? this : select(subset.nodes(), subset::indexOf, subset.size(), job);
  }

  /** The matrix of a square one's groups, without the diagonal. */
  public Rows quotient(Groups groups, Job job) {
    return summed(groups, groups.of(), groups.count(), true, job);
  }

  /** The sum of each group's rows. */
  public Rows summed(Groups groups, Job job) {
    return summed(groups, Groups.singletons(columnCount), columnCount, false, job);
  }

  private Rows summed(Groups groups, int[] labels, int labelCount, boolean isSquare, Job job) {
    int grain = (int) Math.max(1, (long) grain() * groups.count() / Math.max(1, rowCount()));
    Builder[] pieces = new Builder[Job.rangeCount(groups.count(), grain)];
    PerThread<Tally> tallies = new PerThread<>(job, () -> new Tally(labelCount));
    int[] members = groups.members();
    job.forRanges(
        groups.count(),
        grain,
        (from, to, worker) -> {
          Builder piece = new Builder(to - from, 4L * (to - from));
          Tally tally = tallies.of(worker);
          for (int group = from, at = groups.starts()[from], fetched = at; group < to; group++) {
            for (; at < groups.starts()[group + 1]; at++) {
              if (at == fetched) {
                job.checkStop();
                fetched = prefetch(members, at, groups.starts()[to], labels);
              }
              tally(members[at], labels, tally);
            }
            for (int i = 0; i < tally.size(); i++) {
              if (!isSquare || tally.key(i) != group) {
                piece.add(tally.key(i), tally.sum(tally.key(i)));
              }
            }
            tally.clear();
            piece.endRow();
          }
          pieces[from / grain] = piece;
        });
    return joined(pieces, groups.count(), labelCount);
  }

  private static Rows joined(Builder[] pieces, int rowCount, int columnCount) {
    Builder all = new Builder(rowCount, Arrays.stream(pieces).mapToLong(p -> p.size).sum());
    for (Builder piece : pieces) {
      System.arraycopy(piece.columns, 0, all.columns, all.size, piece.size);
      System.arraycopy(piece.values, 0, all.values, all.size, piece.size);
      for (int row = 1; row <= piece.row; row++) {
        all.offsets[++all.row] = all.size + piece.offsets[row];
      }
      all.size += piece.size;
    }
    return all.build(columnCount);
  }

  /** In the form of the kernels; {@code zeros} has a zero for each entry. It must have values. */
  public SparseRows forKernel(float[] zeros) {
    return new SparseRows(offsets, columns, Objects.requireNonNull(values), zeros);
  }
}
