package elli.quality;

import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * How well clusters match known classes, by the paper's two measures. Both run from 0 to 1.
 *
 * @param accuracy the share of nodes that the best one-to-one matching of clusters to classes gets
 *     right
 * @param nmi normalized mutual information, 2·I / (H(clusters) + H(classes))
 */
public record Agreement(double accuracy, double nmi) {
  /** Compares two labellings of the same nodes. A node negative in either is left out. */
  public static Agreement of(int[] labels, int[] truth, Job job) {
    if (labels.length != truth.length) {
      throw new ElliException(
          "There are " + labels.length + " cluster labels but " + truth.length + " classes.");
    }
    Overlaps table = Overlaps.of(compact(labels), compact(truth), job);
    long nodes = Arrays.stream(table.counts()).asLongStream().sum();
    if (nodes == 0) {
      throw new ElliException(
          "No node has both a cluster and a class, so there is nothing to compare.");
    }
    return new Agreement((double) Assignment.bestTotal(table, job) / nodes, nmi(table, nodes));
  }

  /** The most heap that a comparison takes, which is when every node has a label of its own. */
  public static long peakBytes(long nodes) {
    return 64 * nodes + 1024;
  }

  /** Renumbers labels that would not index an array as long as the nodes. */
  private static int[] compact(int[] labels) {
    if (Arrays.stream(labels).allMatch(label -> label < labels.length)) {
      return labels;
    }
    int[] sorted = Arrays.stream(labels).sorted().toArray();
    return Arrays.stream(labels).map(l -> l < 0 ? l : Arrays.binarySearch(sorted, l)).toArray();
  }

  private static double nmi(Overlaps table, long nodes) {
    int[] rowSizes = new int[table.rowCount()];
    int[] columnSizes = new int[table.columnCount()];
    for (int row = 0; row < rowSizes.length; row++) {
      for (int cell = table.offsets()[row]; cell < table.offsets()[row + 1]; cell++) {
        rowSizes[row] += table.counts()[cell];
        columnSizes[table.columns()[cell]] += table.counts()[cell];
      }
    }
    int cells = table.offsets()[rowSizes.length];
    if (cells == nonEmpty(rowSizes) && cells == nonEmpty(columnSizes)) {
      return 1;
    }
    double separate = entropy(rowSizes, nodes) + entropy(columnSizes, nodes);
    double mutual = separate - entropy(table.counts(), nodes);
    return Math.max(0, 2 * mutual / separate);
  }

  private static long nonEmpty(int[] sizes) {
    return Arrays.stream(sizes).filter(size -> size > 0).count();
  }

  private static double entropy(int[] sizes, long nodes) {
    return Arrays.stream(sizes)
        .filter(size -> size > 0)
        .mapToDouble(size -> (double) size / nodes * StrictMath.log((double) nodes / size))
        .sum();
  }
}
