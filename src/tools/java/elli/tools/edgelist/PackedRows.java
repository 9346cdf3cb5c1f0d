package elli.tools.edgelist;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/**
 * Rows whose cells lie in one string, and become objects only while they are looked at. Millions of
 * lasting rows would take ten times the file's size, and keep the garbage collector copying.
 */
final class PackedRows extends AbstractList<Row> implements RandomAccess {
  private final String text;

  /** Where each cell starts in the text, and where the last one ends. */
  private final int[] starts;

  /** Each row's first cell, and the number of all cells. */
  private final int[] firstCells;

  private final int[] lines;

  private PackedRows(Builder builder) {
    text = builder.text.toString();
    starts = builder.starts.build().toArray();
    firstCells = builder.firstCells.build().toArray();
    lines = builder.lines.build().toArray();
  }

  @Override
  public int size() {
    return lines.length;
  }

  @Override
  public Row get(int row) {
    return new Row(lines[row], new Cells(firstCells[row], firstCells[row + 1] - firstCells[row]));
  }

  private final class Cells extends AbstractList<String> implements RandomAccess {
    private final int first;
    private final int count;

    Cells(int first, int count) {
      this.first = first;
      this.count = count;
    }

    @Override
    public int size() {
      return count;
    }

    @Override
    public String get(int column) {
      int cell = first + Objects.checkIndex(column, count);
      return text.substring(starts[cell], starts[cell + 1]);
    }
  }

  /** Takes the rows in their order. */
  static final class Builder {
    private final StringBuilder text = new StringBuilder();
    private final IntStream.Builder starts = IntStream.builder().add(0);
    private final IntStream.Builder firstCells = IntStream.builder().add(0);
    private final IntStream.Builder lines = IntStream.builder();
    private int cellCount;

    /** A row without cells is left out. */
    void add(long line, List<String> cells) {
      if (cells.isEmpty()) {
        return;
      }
      for (String cell : cells) {
        starts.add(text.append(cell).length());
      }
      cellCount += cells.size();
      firstCells.add(cellCount);
      lines.add(Math.toIntExact(line));
    }

    List<Row> build() {
      return new PackedRows(this);
    }
  }
}
