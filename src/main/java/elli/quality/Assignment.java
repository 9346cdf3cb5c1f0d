package elli.quality;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The one-to-one matching of rows to columns with the largest total overlap: the Hungarian method
 * on the sparse table, growing the alternating trees of all unmatched rows at once.
 *
 * <p>Prices keep {@code rowPrice + columnPrice >= count} in every cell, with equality in matched
 * ones. A row whose price has fallen to zero may stay unmatched.
 */
final class Assignment {
  private static final int NONE = -1;
  private static final int STOP_INTERVAL = 1 << 10;

  private final Overlaps table;
  private final Job job;
  private final int[] rowPrice;
  private final int[] columnPrice;
  private final int[] columnOf;
  private final int[] rowOf;
  private final int[] reachedFrom;
  private final int[] reachedIn;
  private final int[] rootOf;
  private final int[] queue;
  private final boolean[] settled;
  private int round;

  private Assignment(Overlaps table, Job job) {
    this.table = table;
    this.job = job;
    int rows = table.rowCount();
    rowPrice = new int[rows];
    columnOf = new int[rows];
    rootOf = new int[rows];
    queue = new int[rows];
    settled = new boolean[rows];
    columnPrice = new int[table.columnCount()];
    rowOf = new int[table.columnCount()];
    reachedFrom = new int[table.columnCount()];
    reachedIn = new int[table.columnCount()];
    Arrays.fill(columnOf, NONE);
    Arrays.fill(rowOf, NONE);
    for (int row = 0; row < rows; row++) {
      for (int cell = table.offsets()[row]; cell < table.offsets()[row + 1]; cell++) {
        rowPrice[row] = Math.max(rowPrice[row], table.counts()[cell]);
      }
    }
  }

  /** The largest total overlap. */
  static long bestTotal(Overlaps table, Job job) {
    return new Assignment(table, job).solve();
  }

  private long solve() {
    int[] open = IntStream.range(0, table.rowCount()).toArray();
    while (open.length > 0) {
      int reached = growTrees(open);
      int[] stillOpen = Arrays.stream(open).filter(row -> !settled[row]).toArray();
      if (stillOpen.length == open.length) {
        lowerPrices(reached);
      }
      open = stillOpen;
    }
    // By duality, the prices add up to the optimum.
    return Arrays.stream(rowPrice).asLongStream().sum()
        + Arrays.stream(columnPrice).asLongStream().sum();
  }

  /** Searches along cells without slack, settles the roots that it can, and counts the rows met. */
  private int growTrees(int[] roots) {
    round++;
    int tail = 0;
    for (int root : roots) {
      rootOf[root] = root;
      queue[tail++] = root;
    }
    for (int head = 0; head < tail; head++) {
      if (head % STOP_INTERVAL == 0) {
        job.checkStop();
      }
      int row = queue[head];
      if (rowPrice[row] == 0 && !settled[rootOf[row]]) {
        augment(row, NONE);
      }
      int end = table.offsets()[row + 1];
      for (int cell = table.offsets()[row]; cell < end && !settled[rootOf[row]]; cell++) {
        int column = table.columns()[cell];
        if (reachedIn[column] != round && slack(row, cell) == 0) {
          reachedIn[column] = round;
          reachedFrom[column] = row;
          if (rowOf[column] == NONE) {
            augment(row, column);
          } else {
            rootOf[rowOf[column]] = rootOf[row];
            queue[tail++] = rowOf[column];
          }
        }
      }
    }
    return tail;
  }

  /** Gives the row a free column, or none, and hands each column that it frees towards the root. */
  private void augment(int last, int freeColumn) {
    settled[rootOf[last]] = true;
    int row = last;
    int column = freeColumn;
    while (true) {
      int freed = columnOf[row];
      columnOf[row] = column;
      if (column != NONE) {
        rowOf[column] = row;
      }
      if (freed == NONE) {
        return;
      }
      column = freed;
      row = reachedFrom[freed];
    }
  }

  /** Shifts prices within the trees until a cell that leaves them, or a row's price, gives way. */
  private void lowerPrices(int reached) {
    int step = Integer.MAX_VALUE;
    for (int i = 0; i < reached; i++) {
      int row = queue[i];
      step = Math.min(step, rowPrice[row]);
      for (int cell = table.offsets()[row]; cell < table.offsets()[row + 1]; cell++) {
        if (reachedIn[table.columns()[cell]] != round) {
          step = Math.min(step, slack(row, cell));
        }
      }
    }
    for (int i = 0; i < reached; i++) {
      rowPrice[queue[i]] -= step;
      if (columnOf[queue[i]] != NONE) {
        columnPrice[columnOf[queue[i]]] += step;
      }
    }
  }

  private int slack(int row, int cell) {
    return rowPrice[row] + columnPrice[table.columns()[cell]] - table.counts()[cell];
  }
}
