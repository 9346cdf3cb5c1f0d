package elli.tools.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class PackedRowsTest {
  private static final Row FIRST = new Row(2, List.of("Ann", "", "0.5"));
  private static final Row LAST = new Row(7, List.of("\u674e"));

  private static List<Row> packed() {
    PackedRows.Builder builder = new PackedRows.Builder();
    builder.add(FIRST.line(), FIRST.cells());
    builder.add(3, List.of());
    builder.add(LAST.line(), LAST.cells());
    return builder.build();
  }

  @Test
  void rowsComeBackWithTheirLinesButForThoseWithoutCells() {
    assertThat(packed()).containsExactly(FIRST, LAST);
  }

  @Test
  void rowDoesNotReachIntoTheNext() {
    Row first = packed().get(0);
    assertThat(first.cell(3)).isEmpty();
    assertThatThrownBy(() -> first.cells().get(3)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void filterKeepsTheRowsThatPass() {
    assertThat(Row.filter(packed(), row -> row.width() == 1)).containsExactly(LAST);
  }
}
