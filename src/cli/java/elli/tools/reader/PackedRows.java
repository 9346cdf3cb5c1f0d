package elli.tools.reader;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/**
 * Rows whose cells are {@link PackedTexts}, and that become objects only while they are looked at.
 */
final class PackedRows extends AbstractList<Row> implements RandomAccess {
  private final PackedTexts cells;

  /** Each row's first cell, and the number of all cells. */
  private final int[] firstCells;

  private final int[] lines;

  private PackedRows(Builder builder) {
    cells = builder.cells.build();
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
      return cells.get(first + Objects.checkIndex(column, count));
    }
  }

  /** Takes the rows in their order. */
  static final class Builder {
    private final PackedTexts.Builder cells = new PackedTexts.Builder();
    private final IntStream.Builder firstCells = IntStream.builder().add(0);
    private final IntStream.Builder lines = IntStream.builder();

    /** A row without cells is left out. */
    void add(long line, List<String> row) {
      if (row.isEmpty()) {
        return;
      }
      row.forEach(cells::add);
      firstCells.add(cells.size());
      lines.add(Math.toIntExact(line));
    }

    List<Row> build() {
      return new PackedRows(this);
    }
  }
}
