package elli.testing;

import elli.dense.Block;
import java.util.Random;

/** Point sets for the grouping tests. */
public final class Clouds {
  private Clouds() {}

  public static Block gaussian(int n, int k, long seed) {
    Random random = new Random(seed);
    Block points = new Block(n, k);
    for (int row = 0; row < n; row++) {
      for (int c = 0; c < k; c++) {
        points.set(row, c, random.nextGaussian());
      }
    }
    return points;
  }

  /** The bottom eigenvectors of a cycle, unscaled: a curve on which neighbours nearly coincide. */
  public static Block cycle(int n, int k) {
    Block points = new Block(n, k);
    for (int row = 0; row < n; row++) {
      for (int c = 0; c < k; c++) {
        double angle = 2 * Math.PI * row / n * Math.floorDiv(c + 1, 2);
        points.set(row, c, c % 2 == 0 ? Math.cos(angle) : Math.sin(angle));
      }
    }
    return points;
  }

  /** Point v is axis {@code v / copies}, with noise of this size. */
  public static Block axes(int k, int copies, double noise) {
    Block points = gaussian(k * copies, k, 5);
    for (int row = 0; row < points.rows(); row++) {
      for (int c = 0; c < k; c++) {
        points.set(row, c, noise * points.get(row, c) + (c == row / copies ? 1 : 0));
      }
    }
    return points;
  }
}
