package elli.tools.reader;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds where a table's rows begin, and the row that names its columns. */
final class Header {
  /** Titles and export details take no more rows than this. */
  static final int SEARCHED_ROWS = 20;

  private Header() {}

  /** For a table that must have a header: the first row of text that is no title. */
  static Table ofNodes(Table all) {
    int header = 0;
    for (int at = 1; at < Math.min(all.rows().size() - 1, SEARCHED_ROWS); at++) {
      Row above = all.rows().get(header);
      Table below = all.below(at);
      Row names = below.names();
      // The corner may be empty, and a row of group names has gaps.
      long filled = above.cells().stream().skip(1).filter(cell -> !cell.isEmpty()).count() + 1;
      if (filled < names.width()
          && names.cells().lastIndexOf("") < 1
          && !names.hasNumbers()
          && (filled == 1
              || Heading.first(names, Heading.NODE::fits) >= 0
              || isAboveNumbers(below))) {
        header = at;
      }
    }
    return all.below(header);
  }

  static Table ofEdges(Table all, ReadOptions options) {
    int searched = Math.min(all.rows().size(), SEARCHED_ROWS);
    for (int at = 0; at < searched && !Boolean.FALSE.equals(options.header); at++) {
      Table below = all.below(at);
      Row row = below.names();
      // Spaces split a title such as "Flights from Oslo to Rome" into more cells than rows have.
      boolean sentence =
          all.separator() == Separator.SPACE
              && !below.rows().isEmpty()
              && Math.max(Heading.SOURCE.in(row), Heading.TARGET.in(row)) >= below.usualWidth();
      if ((Heading.namesBothEnds(row) && !sentence)
          || namesChosen(row, options.source, options.target)
          || (at == 1 && isSecondHeader(all.first(), below))) {
        return below;
      }
    }
    Table rest = all;
    for (int at = 1, width = all.usualWidth(); at < searched && isTitle(rest, width); at++) {
      rest = all.from(at);
    }
    Row commented = options.header == null ? inComment(rest, options) : Row.NONE;
    boolean headed =
        commented.width() == 0 && (options.header == null ? isHeader(rest) : options.header);
    return headed ? rest.below(0) : rest.with(commented, rest.rows());
  }

  /** Whether a row that names the weights stands right below another row of text. */
  private static boolean isSecondHeader(Row above, Table table) {
    int weight = Heading.weight(table.names());
    return weight >= 2
        && !above.isNumber(weight)
        && !above.cells().equals(table.names().cells())
        && table.names().width() <= table.usualWidth()
        && table.hasNumbers(weight);
  }

  private static boolean namesChosen(Row row, @Nullable String... choices) {
    return row.width() > 1
        && Stream.of(choices)
            .anyMatch(
                name -> name != null && !Numbers.isNumber(name) && Heading.find(row, name) >= 0);
  }

  /** A title has another shape than the table, and mentions none of its nodes. */
  private static boolean isTitle(Table table, int width) {
    Row row = table.first();
    // A header may be wider than rows whose last cells are empty.
    return row.width() != width
        && (row.width() < width || Heading.weight(row) < 0)
        && !row.cells().stream().allMatch(Numbers::isNumber)
        && !sharesNode(table);
  }

  /** The header as SNAP and STRING write it, in the last comment above the edges that fits them. */
  private static Row inComment(Table table, ReadOptions options) {
    Row first = table.first();
    int width = Math.max(first.width(), table.usualWidth());
    Predicate<Row> namesColumns =
        row ->
            !row.hasNumbers()
                && (namesChosen(row, options.source, options.target, options.weight)
                    || Heading.weight(row) >= 2
                    || (Heading.NODE.fits(row.cell(0)) && Heading.NODE.fits(row.cell(1))));
    return table.comments().stream()
        .takeWhile(comment -> comment.line() < first.line())
        .map(
            row ->
                new Row(
                    row.line(),
                    table.separator().row(row.cell(0).replaceFirst("^[#%]+\\s*", "")).cells()))
        .filter(row -> row.width() == width)
        .filter(
            row ->
                Heading.namesBothEnds(row) || (namesColumns.test(row) && !namesColumns.test(first)))
        .reduce(Row.NONE, (earlier, later) -> later);
  }

  private static boolean isHeader(Table table) {
    Row first = table.first();
    if (first.width() < 2 || IntStream.range(0, 3).anyMatch(first::isNumber) || sharesNode(table)) {
      return false;
    }
    if (isAboveNumbers(table.below(0))
        || Heading.first(first, name -> Heading.NODE.fits(name) || Heading.TYPE.fits(name)) >= 0
        || Heading.first(first, name -> name.matches("\\w+\\.(title|label)")) >= 0) {
      return true;
    }
    throw first.problem(
        "could be the names of the columns or an edge. Say which with --header or --no-header.");
  }

  private static boolean isAboveNumbers(Table table) {
    return IntStream.range(0, table.names().width())
        .anyMatch(at -> !table.names().isNumber(at) && table.hasNumbers(at));
  }

  /** Whether one of the first row's two ends comes up again. */
  private static boolean sharesNode(Table table) {
    List<String> ends =
        table.first().cells().stream().limit(2).filter(cell -> !cell.isEmpty()).toList();
    return table.from(1).rows().stream()
        .anyMatch(row -> ends.contains(row.cell(0)) || ends.contains(row.cell(1)));
  }
}
