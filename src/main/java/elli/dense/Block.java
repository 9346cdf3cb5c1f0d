package elli.dense;

import static elli.kernel.Panel.WIDTH;

import elli.kernel.Panel;
import java.util.Arrays;

/** A tall matrix with a row per node, stored in {@link Panel}s. Unused lanes hold zero. */
public final class Block {
  private final int rows;
  private final int columns;
  private final double[][] panels;

  /** A block of zeros. */
  public Block(int rows, int columns) {
    this(rows, columns, new double[Panel.count(columns)][]);
    Arrays.setAll(panels, panel -> Panel.ofDoubles(rows));
  }

  /** A block over existing panels, which it shares. */
  public Block(int rows, int columns, double[][] panels) {
    this.rows = rows;
    this.columns = columns;
    this.panels = panels;
  }

  /** A copy of a matrix given by its rows, of which there is at least one. */
  public static Block ofRows(double[][] matrix) {
    Block block = new Block(matrix.length, matrix[0].length);
    for (int row = 0; row < matrix.length; row++) {
      block.setRow(row, matrix[row]);
    }
    return block;
  }

  /** The heap that a block of this shape takes. */
  public static long bytes(long rows, int columns) {
    return Panel.count(columns) * (rows * WIDTH * Double.BYTES + 80);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public int panelCount() {
    return panels.length;
  }

  /** The storage of columns {@code 16·index} and the fifteen after it. */
  public double[] panel(int index) {
    return panels[index];
  }

  /** Panels {@code [from, to)} as a block that shares them. */
  public Block panels(int from, int to) {
    int width = Math.max(0, Math.min(columns, to * WIDTH) - from * WIDTH);
    return new Block(rows, width, Arrays.copyOfRange(panels, from, to));
  }

  /** The first columns as a block. It takes over their panels, and clears the lanes after them. */
  public Block firstColumns(int count) {
    double[][] kept = Arrays.copyOf(panels, Panel.count(count));
    for (int row = 0; row < rows && count % WIDTH > 0; row++) {
      int at = Panel.doubleIndex(row);
      Arrays.fill(kept[kept.length - 1], at + count % WIDTH, at + WIDTH, 0);
    }
    return new Block(rows, count, kept);
  }

  /** This block, padded to whole panels, and then {@code other}; the result shares their panels. */
  public Block beside(Block other) {
    double[][] both = Arrays.copyOf(panels, panels.length + other.panels.length);
    System.arraycopy(other.panels, 0, both, panels.length, other.panels.length);
    return new Block(rows, panels.length * WIDTH + other.columns, both);
  }

  double[][] storage() {
    return panels;
  }

  void clear() {
    for (double[] panel : panels) {
      Arrays.fill(panel, 0);
    }
  }

  public double get(int row, int column) {
    return panels[column / WIDTH][Panel.doubleIndex(row) + column % WIDTH];
  }

  public void set(int row, int column, double value) {
    panels[column / WIDTH][Panel.doubleIndex(row) + column % WIDTH] = value;
  }

  /** A copy of a row. */
  public double[] row(int row) {
    double[] copy = new double[columns];
    copyRow(row, copy);
    return copy;
  }

  /** Copies a row to the start of {@code target}. */
  public void copyRow(int row, double[] target) {
    for (int column = 0; column < columns; column += WIDTH) {
      int length = Math.min(WIDTH, columns - column);
      System.arraycopy(panels[column / WIDTH], Panel.doubleIndex(row), target, column, length);
    }
  }

  /** Sets a row from the start of {@code source}. */
  public void setRow(int row, double[] source) {
    for (int column = 0; column < columns; column += WIDTH) {
      int length = Math.min(WIDTH, columns - column);
      System.arraycopy(source, column, panels[column / WIDTH], Panel.doubleIndex(row), length);
    }
  }
}
