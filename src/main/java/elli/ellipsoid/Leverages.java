package elli.ellipsoid;

import elli.dense.Block;
import elli.grouping.Points;
import elli.grouping.Ranking;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Where some points lie relative to a design's ellipsoid: each one's leverage {@code pᵀ M⁻¹ p}. A
 * design is optimal when none is above 1 and those of its support equal 1.
 */
final class Leverages {
  private final Design design;
  private final int[] rows;
  private final double[] values;
  private final int[] cells;

  /** Measures the rows, which ascend and include the design's support. */
  Leverages(Block points, int[] rows, Design design, Job job) {
    this.design = design;
    this.rows = rows;
    double[] leverages = new double[rows.length];
    int[] found = new int[rows.length];
    Points.forEachProduct(
        points,
        rows,
        design.whitening(),
        job,
        (i, y, worker) -> {
          leverages[i] = Points.dot(y, y);
          found[i] = leverages[i] > 1 ? cell(y) : 0;
        });
    this.values = leverages;
    this.cells = found;
  }

  /** Names a whitened point's rough direction, by its two largest coordinates. */
  private static int cell(double[] y) {
    int first = 0;
    int second = y.length - 1;
    for (int c = 1; c < y.length; c++) {
      if (Math.abs(y[c]) > Math.abs(y[first])) {
        second = first;
        first = c;
      } else if (Math.abs(y[c]) > Math.abs(y[second])) {
        second = c;
      }
    }
    return 2 * (first * y.length + second) + (y[first] * y[second] < 0 ? 1 : 0);
  }

  /** The leverage of the i-th measured row. */
  double at(int i) {
    return values[i];
  }

  private double of(int row) {
    return values[Arrays.binarySearch(rows, row)];
  }

  /** The largest violation of the optimality conditions among these points. */
  double violation() {
    double worst = values[Ranking.largest(values)] - 1;
    for (int row : design.support()) {
      worst = Math.max(worst, 1 - of(row));
    }
    return worst;
  }

  /**
   * At most {@code size} points to optimize next: the support, and up to {@code newcomers} points
   * outside the ellipsoid. These are the farthest of each direction, since the farthest overall
   * tend to be neighbours of each other.
   */
  int[] workingSet(int newcomers, int size) {
    Map<Integer, Integer> farthest = new HashMap<>();
    for (int i = 0; i < rows.length; i++) {
      if (values[i] > 1 + Ellipsoid.TOLERANCE / 2 && design.weight(rows[i]) == 0) {
        farthest.merge(cells[i], i, (old, next) -> values[next] > values[old] ? next : old);
      }
    }
    int[] outside = farthest.values().stream().mapToInt(i -> rows[i]).sorted().toArray();
    return worst(union(design.support(), worst(outside, newcomers)), size);
  }

  private int[] worst(int[] among, int count) {
    double[] violations = new double[among.length];
    Arrays.setAll(violations, i -> Math.abs(of(among[i]) - 1));
    return Ranking.pick(among, Ranking.top(violations, count));
  }

  /** At most {@code count} of the points within {@code depth} of the boundary or beyond it. */
  int[] outermost(double depth, int count) {
    int[] near = Ranking.atLeast(values, 1 - depth);
    double[] theirs = new double[near.length];
    Arrays.setAll(theirs, i -> values[near[i]]);
    return Ranking.pick(rows, Ranking.pick(near, Ranking.top(theirs, count)));
  }

  /** The support, and every point on the boundary or beyond it. */
  int[] active() {
    return union(design.support(), outermost(Ranking.TIE, rows.length));
  }

  /** Merges two ascending lists of distinct rows. */
  static int[] union(int[] first, int[] second) {
    int[] merged = new int[first.length + second.length];
    int size = 0;
    for (int i = 0, j = 0; i < first.length || j < second.length; size++) {
      int left = i < first.length ? first[i] : Integer.MAX_VALUE;
      int right = j < second.length ? second[j] : Integer.MAX_VALUE;
      merged[size] = Math.min(left, right);
      i += left <= right ? 1 : 0;
      j += right <= left ? 1 : 0;
    }
    return Arrays.copyOf(merged, size);
  }
}
