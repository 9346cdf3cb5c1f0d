package elli.model;

import elli.dense.Block;
import elli.kernel.Panel;
import java.util.function.Supplier;

/**
 * Keeps embedded points through the later stages. At small k a block is mostly padding, so the
 * coordinates are held without it, and the block is made again when it is asked for.
 */
public final class HeldPoints {
  private static final int MAX_COMPACT = Panel.WIDTH / 2;

  private HeldPoints() {}

  static Supplier<Block> of(Block points) {
    int rows = points.rows();
    int k = points.columns();
    if (k > MAX_COMPACT) {
      return () -> points;
    }
    double[] coordinates = new double[rows * k];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(points.panel(0), Panel.doubleIndex(row), coordinates, row * k, k);
    }
    return () -> {
      Block block = new Block(rows, k);
      for (int row = 0; row < rows; row++) {
        System.arraycopy(coordinates, row * k, block.panel(0), Panel.doubleIndex(row), k);
      }
      return block;
    };
  }

  /** The heap that the held points take beside the block that they came from. */
  public static long copyBytes(long nodes, int k) {
    return k > MAX_COMPACT ? 0 : nodes * k * Double.BYTES;
  }

  public static long bytes(long nodes, int k) {
    return k > MAX_COMPACT ? Block.bytes(nodes, k) : copyBytes(nodes, k);
  }
}
