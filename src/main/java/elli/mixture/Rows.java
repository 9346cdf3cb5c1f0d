package elli.mixture;

import elli.kernel.SparseRows;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * An immutable sparse matrix of positive entries, by rows. The arrays may be longer than needed.
 */
record Rows(int[] offsets, int[] columns, float[] values, int columnCount) {
  /** Collects rows in order. */
  static final class Builder {
    private final int[] offsets;
    private final int[] columns;
    private final float[] values;
    private int row;
    private int size;

    Builder(int rowCount, long capacity) {
      offsets = new int[rowCount + 1];
      columns = new int[Math.toIntExact(capacity)];
      values = new float[columns.length];
    }

    /** Values are held within the range in which floats can be multiplied. */
    void add(int column, double value) {
      columns[size] = column;
      values[size++] = (float) Math.max(1e-18, Math.min(1e18, value));
    }

    void endRow() {
      offsets[++row] = size;
    }

    Rows build(int columnCount) {
      return size > 0.9 * columns.length
          ? new Rows(offsets, columns, values, columnCount)
          : new Rows(
              offsets, Arrays.copyOf(columns, size), Arrays.copyOf(values, size), columnCount);
    }
  }

  static long bytes(long rows, long entries) {
    return 4 * rows + 8 * entries;
  }

  /** Checks for a stop now and then, in a loop over rows. */
  static void checkStop(int row, Job job) {
    if (row % 1024 == 0) {
      job.checkStop();
    }
  }

  int rowCount() {
    return offsets.length - 1;
  }

  int entryCount() {
    return offsets[rowCount()];
  }

  int start(int row) {
    return offsets[row];
  }

  int end(int row) {
    return offsets[row + 1];
  }

  int length(int row) {
    return end(row) - start(row);
  }

  /** How many entries each column has. */
  int[] columnLengths() {
    int[] lengths = new int[columnCount];
    for (int entry = 0; entry < entryCount(); entry++) {
      lengths[columns[entry]]++;
    }
    return lengths;
  }

  double[] rowSums() {
    double[] sums = new double[rowCount()];
    for (int row = 0; row < sums.length; row++) {
      for (int entry = start(row); entry < end(row); entry++) {
        sums[row] += values[entry];
      }
    }
    return sums;
  }

  double[] columnSums() {
    double[] sums = new double[columnCount];
    for (int entry = 0; entry < entryCount(); entry++) {
      sums[columns[entry]] += values[entry];
    }
    return sums;
  }

  double[] times(double[] x, Job job) {
    double[] y = new double[rowCount()];
    for (int row = 0; row < y.length; row++) {
      checkStop(row, job);
      double sum = 0;
      for (int entry = start(row), end = end(row); entry < end; entry++) {
        sum += values[entry] * x[columns[entry]];
      }
      y[row] = sum;
    }
    return y;
  }

  double[] transposeTimes(double[] x, Job job) {
    double[] y = new double[columnCount];
    for (int row = 0; row < x.length; row++) {
      checkStop(row, job);
      for (int entry = start(row), end = end(row); entry < end; entry++) {
        y[columns[entry]] += values[entry] * x[row];
      }
    }
    return y;
  }

  /** This matrix with each entry multiplied by the factors of its row and its column. */
  Rows scaled(double[] byRow, double[] byColumn) {
    float[] scaled = new float[entryCount()];
    for (int row = 0; row < rowCount(); row++) {
      for (int entry = start(row); entry < end(row); entry++) {
        scaled[entry] = (float) (byRow[row] * values[entry] * byColumn[columns[entry]]);
      }
    }
    return new Rows(offsets, columns, scaled, columnCount);
  }

  /** The transpose, in whose rows the columns ascend. */
  Rows transposed(Job job) {
    int[] next = columnLengths();
    int[] starts = new int[columnCount + 1];
    for (int column = 0; column < columnCount; column++) {
      starts[column + 1] = starts[column] + next[column];
      next[column] = starts[column];
    }
    int[] rows = new int[entryCount()];
    float[] moved = new float[entryCount()];
    for (int row = 0; row < rowCount(); row++) {
      checkStop(row, job);
      for (int entry = start(row); entry < end(row); entry++) {
        int at = next[columns[entry]]++;
        rows[at] = row;
        moved[at] = values[entry];
      }
    }
    return new Rows(starts, rows, moved, rowCount());
  }

  /** The first entries of each row, a share of them all. */
  Rows leading(double share) {
    if (share >= 1) {
      return this;
    }
    Builder kept = new Builder(rowCount(), (long) (share * entryCount()));
    for (int row = 0; row < rowCount(); row++) {
      long length = (long) (share * end(row)) - (long) (share * start(row));
      for (int entry = start(row); entry < start(row) + Math.min(length, length(row)); entry++) {
        kept.add(columns[entry], values[entry]);
      }
      kept.endRow();
    }
    return kept.build(columnCount);
  }

  /** How many entries these rows have. */
  int entryCount(int[] rows) {
    return Arrays.stream(rows).map(this::length).sum();
  }

  /** Some rows, with their columns renumbered. A negative number drops the column. */
  Rows select(int[] rows, IntUnaryOperator number, int newColumnCount, Job job) {
    Builder kept = new Builder(rows.length, entryCount(rows));
    for (int i = 0; i < rows.length; i++) {
      checkStop(i, job);
      for (int entry = start(rows[i]); entry < end(rows[i]); entry++) {
        int column = number.applyAsInt(columns[entry]);
        if (column >= 0) {
          kept.add(column, values[entry]);
        }
      }
      kept.endRow();
    }
    return kept.build(newColumnCount);
  }

  /**
   * Gives a column's position among {@code kept}, which ascend, or a negative number. It takes a
   * table only where {@code lookups} pay for one.
   */
  IntUnaryOperator positionsOf(int[] kept, int lookups) {
    if (!paysForTable(lookups)) {
      return column -> Arrays.binarySearch(kept, column);
    }
    int[] positions = new int[columnCount];
    Arrays.fill(positions, -1);
    for (int i = 0; i < kept.length; i++) {
      positions[kept[i]] = i;
    }
    return column -> positions[column];
  }

  /** The columns, ascending, in which at least two of these rows have an entry. */
  int[] sharedColumns(int[] rows) {
    int[] held = new int[entryCount(rows)];
    int size = 0;
    for (int row : rows) {
      System.arraycopy(columns, start(row), held, size, length(row));
      size += length(row);
    }
    int count = 0;
    if (paysForTable(size)) {
      int[] holders = new int[columnCount];
      for (int column : held) {
        holders[column]++;
      }
      for (int column = 0; column < columnCount; column++) {
        if (holders[column] > 1) {
          held[count++] = column;
        }
      }
    } else {
      Arrays.sort(held);
      for (int i = 1; i < size; i++) {
        if (held[i] == held[i - 1] && (count == 0 || held[count - 1] != held[i])) {
          held[count++] = held[i];
        }
      }
    }
    return Arrays.copyOf(held, count);
  }

  private boolean paysForTable(int lookups) {
    return 64L * lookups >= columnCount;
  }

  /** In the form of the kernels; {@code zeros} has a zero for each entry. */
  SparseRows forKernel(float[] zeros) {
    return new SparseRows(offsets, columns, values, zeros);
  }
}
