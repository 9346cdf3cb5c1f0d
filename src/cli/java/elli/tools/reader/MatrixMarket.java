package elli.tools.reader;

import java.util.ArrayList;
import java.util.List;

/** Matrix Market: a banner, a line of sizes, and the entries by coordinates or as an array. */
final class MatrixMarket {
  /** The format asks for two percent signs, but writers that go through printf lose one. */
  private static final String BANNER = "(?i)%+ *MatrixMarket";

  private MatrixMarket() {}

  static boolean isAnnounced(Table table) {
    return table.announces(BANNER);
  }

  static void read(Table table, Draft draft) {
    Row sizes = table.first();
    List<Row> entries = table.from(1).rows();
    long height = sizes.count(0);
    long width = sizes.count(1);
    if (height < 1 || width < 1) {
      throw sizes.problem("should give the matrix's rows and columns.");
    }
    if (table.announces(BANNER + ".*\\bcomplex\\b") && !draft.options.unweighted) {
      throw new Problem(
          "its entries are complex numbers, which cannot be weights. Pass --unweighted.");
    }
    if (table.announces(BANNER + ".*\\barray\\b")) {
      entries = coordinates(entries, height, width, table.announces(BANNER + ".*\\bsymmetric\\b"));
    } else if (sizes.count(2) != entries.size()) {
      throw sizes.problem(
          "should end in the number of entries, but %s follow. Is the file complete?",
          entries.size());
    }
    for (Row entry : entries) {
      if (Math.min(entry.count(0), entry.count(1)) < 0
          || entry.count(0) > height
          || entry.count(1) > width) {
        throw entry.problem("lies outside the matrix of %s by %s.", height, width);
      }
    }
    EdgeTable.read(table.with(Row.NONE, entries).requireRows(), height != width, draft);
    boolean prefixed = height != width && draft.options.bipartite == null;
    // Some writers count from 0.
    int shift =
        entries.stream().anyMatch(entry -> entry.count(0) == 0 || entry.count(1) == 0) ? 1 : 0;
    draft
        .declared(height, entries.size())
        .forEach(row -> draft.node((prefixed ? "left " : "") + (row - shift)));
    draft
        .declared(width, entries.size())
        .forEach(column -> draft.secondEnd((prefixed ? "right " : "") + (column - shift)));
  }

  /** An array lists its columns in turn; a symmetric one each from the diagonal down. */
  private static List<Row> coordinates(List<Row> values, long height, long width, boolean half) {
    List<Row> entries = new ArrayList<>();
    long row = 1;
    long column = 1;
    for (Row value : values) {
      if (!Numbers.isZero(value.cell(0))) {
        entries.add(new Row(value.line(), List.of("" + row, "" + column, value.cell(0))));
      }
      if (++row > height) {
        column++;
        row = half ? column : 1;
      }
    }
    if (column != width + 1 || row != (half ? column : 1)) {
      throw new Problem(
          "%s values do not fill an array of %s by %s. Is the file complete?",
          values.size(), height, width);
    }
    return entries;
  }
}
