package elli.tools.reader;

import java.util.ArrayList;
import java.util.List;

/** Matrix Market: a banner, a line of sizes, and the entries by coordinates or as an array. */
final class MatrixMarket {
  /** The format asks for two percent signs, but writers that go through printf lose one. */
  private static final String BANNER = "(?i)%+ *MatrixMarket";

  private MatrixMarket() {}

  static boolean isAnnounced(TextTable table) {
    return table.announces(BANNER);
  }

  static void read(TextTable table, Draft draft) {
    Row sizes = table.rows().get(0);
    List<Row> entries = table.rows().subList(1, table.rows().size());
    long height = Literals.count(sizes.cell(0));
    long width = Literals.count(sizes.cell(1));
    if (height < 1 || width < 1) {
      throw new Problem(
          sizes.line(), sizes.quoted() + " should give the matrix's rows and columns.");
    }
    if (table.announces(BANNER + ".*\\bcomplex\\b") && !draft.options.unweighted) {
      throw new Problem(
          "its entries are complex numbers, which cannot be weights. Pass --unweighted.");
    }
    if (table.announces(BANNER + ".*\\barray\\b")) {
      entries = coordinates(entries, height, width, table.announces(BANNER + ".*\\bsymmetric\\b"));
    } else if (Literals.count(sizes.cell(2)) != entries.size()) {
      throw new Problem(
          sizes.line(),
          "%s should end in the number of entries, but %d follow. Is the file complete?"
              .formatted(sizes.quoted(), entries.size()));
    }
    table.requireEdges(entries);
    for (Row entry : entries) {
      long row = Literals.count(entry.cell(0));
      long column = Literals.count(entry.cell(1));
      if (row < 0 || column < 0 || row > height || column > width) {
        throw new Problem(
            entry.line(),
            "%s lies outside the matrix of %d by %d.".formatted(entry.quoted(), height, width));
      }
    }
    EdgeTable.read(table, new Header(null, List.of(), entries, false), height != width, draft);
  }

  /** An array lists its columns in turn; a symmetric one each from the diagonal down. */
  private static List<Row> coordinates(List<Row> values, long height, long width, boolean half) {
    List<Row> entries = new ArrayList<>();
    long row = 1;
    long column = 1;
    for (Row value : values) {
      if (!Matrix.isZero(value.cell(0))) {
        entries.add(
            new Row(
                value.line(), List.of(Long.toString(row), Long.toString(column), value.cell(0))));
      }
      if (++row > height) {
        column++;
        row = half ? column : 1;
      }
    }
    if (column != width + 1 || row != (half ? column : 1)) {
      throw new Problem(
          "%d values do not fill an array of %d by %d. Is the file complete?"
              .formatted(values.size(), height, width));
    }
    return entries;
  }
}
