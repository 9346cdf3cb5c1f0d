package elli.quality;

import elli.runtime.Job;
import java.util.Arrays;

/**
 * How many nodes each label of one labelling shares with each label of another: a contingency table
 * in compressed sparse rows, so its size follows the nodes and not the product of the label counts.
 *
 * @param offsets row {@code r}'s cells are {@code [offsets[r], offsets[r + 1])}
 * @param columns each cell's column
 * @param counts each cell's number of nodes, which is positive
 */
public record Overlaps(int[] offsets, int[] columns, int[] counts, int columnCount) {
  private static final int STOP_INTERVAL = 1 << 12;

  /** Counts the nodes by row and column label. A node with a negative label is left out. */
  public static Overlaps of(int[] rowLabels, int[] columnLabels, Job job) {
    int rowCount = Arrays.stream(rowLabels).max().orElse(-1) + 1;
    int columnCount = Math.max(0, Arrays.stream(columnLabels).max().orElse(-1) + 1);
    int[] offsets = new int[Math.max(0, rowCount) + 1];
    for (int node = 0; node < rowLabels.length; node++) {
      if (rowLabels[node] >= 0 && columnLabels[node] >= 0) {
        offsets[rowLabels[node] + 1]++;
      }
    }
    for (int row = 0; row < rowCount; row++) {
      offsets[row + 1] += offsets[row];
    }
    int[] columns = new int[offsets[offsets.length - 1]];
    int[] next = offsets.clone();
    for (int node = 0; node < rowLabels.length; node++) {
      if (node % STOP_INTERVAL == 0) {
        job.checkStop();
      }
      if (rowLabels[node] >= 0 && columnLabels[node] >= 0) {
        columns[next[rowLabels[node]]++] = columnLabels[node];
      }
    }
    return mergeRepeats(offsets, columns, columnCount, job);
  }

  private static Overlaps mergeRepeats(int[] offsets, int[] columns, int columnCount, Job job) {
    int[] counts = new int[columns.length];
    int[] cellOf = new int[columnCount];
    Arrays.fill(cellOf, -1);
    int cells = 0;
    int at = 0;
    for (int row = 0; row + 1 < offsets.length; row++) {
      for (int end = offsets[row + 1]; at < end; at++) {
        if (at % STOP_INTERVAL == 0) {
          job.checkStop();
        }
        int column = columns[at];
        if (cellOf[column] < offsets[row]) {
          cellOf[column] = cells;
          columns[cells++] = column;
        }
        counts[cellOf[column]]++;
      }
      offsets[row + 1] = cells;
    }
    return new Overlaps(offsets, columns, counts, columnCount);
  }

  /** The cell of a row that has most nodes, of several the first; -1 if the row is empty. */
  public int largestCell(int row) {
    int largest = -1;
    for (int cell = offsets[row]; cell < offsets[row + 1]; cell++) {
      largest = largest < 0 || counts[cell] > counts[largest] ? cell : largest;
    }
    return largest;
  }

  public int rowCount() {
    return offsets.length - 1;
  }
}
