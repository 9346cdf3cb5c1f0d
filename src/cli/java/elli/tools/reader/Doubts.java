package elli.tools.reader;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Stops at a table that would read as an edge list, but probably means another graph. */
record Doubts(Table table, EdgeColumns columns, ReadOptions options) {
  /** The two ends of a real edge list have at least this share of their values in common. */
  private static final double LEAST_OVERLAP = 0.3;

  /** Fewer common values may be chance: small weights are also the first node numbers. */
  private static final int TELLING_VALUES = 8;

  /** An edge list of numbers without a header has no more columns: ends, a weight, two times. */
  private static final int WIDEST_BARE_LIST = 5;

  private static final Pattern DATE =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d|\\d\\d?[/.]\\d\\d?[/.]\\d{4}|\\d\\d?:\\d\\d\\b).*");
  private static final Pattern FRACTION = Pattern.compile("-?\\d[.,]\\d*[1-9]\\d*([eE].*)?");

  /** Those marks for a missing value that are no words, and so no names among words either. */
  private static final Pattern NO_NAME = Pattern.compile("null|NULL|NaN|[\\\\<#].*");

  /** {@code numbered} says that all names are digits. */
  void check(boolean numbered) {
    if (options.format == null) {
      if (!numbered) {
        checkNames(columns.source());
        checkNames(columns.target());
      }
      if (!options.choosesEnds() && !Heading.namesBothEnds(table.names())) {
        checkMatrix();
        checkEnds();
      }
    }
    if (options.bipartite == null && (table.hasHeader() ? namesTwoKinds() : areRatings())) {
      checkKinds();
    }
  }

  /** A mark for a missing value, or a rounded id, would join unrelated nodes. */
  private void checkNames(int end) {
    boolean numbers = table.hasNumbers(end);
    for (Row row : table.rows()) {
      String cell = row.cell(end);
      if (Literals.isDigits(cell)) {
        continue;
      }
      boolean missing = Cells.isMissing(cell) && (numbers || NO_NAME.matcher(cell).matches());
      if (missing || (numbers && Literals.isRounded(cell))) {
        throw new Problem(
            row.line(),
            "'%s' in %s looks like "
                + (missing
                    ? "a missing value. Remove the row"
                    : "an id that a spreadsheet has rounded. Export the original ids as text")
                + ", or pass --format edges if it is a node's name.",
            cell,
            table.name(end));
      }
    }
  }

  private void checkMatrix() {
    List<Row> sample = table.sample();
    List<String> cells =
        sample.stream().flatMap(row -> row.cells().stream().skip(columns.source())).toList();
    List<String> ends =
        sample.stream()
            .flatMap(row -> Stream.of(row.cell(columns.source()), row.cell(columns.target())))
            .toList();
    if (columns.width() < 3 || 2 * ends.stream().filter(Numbers::isNumber).count() <= ends.size()) {
      return;
    }
    boolean numbers = 4 * cells.stream().filter(Numbers::isNumber).count() >= 3L * cells.size();
    boolean twoNodes = sample.size() > 3 && Set.copyOf(ends).size() <= 2;
    boolean sparse =
        columns.width() > 3 && 3 * cells.stream().filter(Numbers::isZero).count() > cells.size();
    boolean wide = !table.hasHeader() && columns.width() > WIDEST_BARE_LIST;
    if (ends.stream().anyMatch(FRACTION.asMatchPredicate())
        || (numbers && (twoNodes || sparse || wide))) {
      throw Matrix.doubt(table.first());
    }
  }

  /** The ends are the two columns that draw on the same names. */
  private void checkEnds() {
    int first = columns.source();
    int third = first + 2;
    if (columns.width() <= third || columns.target() != first + 1) {
      return;
    }
    int start = first;
    while (start + 2 < columns.width() && holdsTimes(start)) {
      start++;
    }
    if (start > first) {
      throw otherEnds(start, start + 1, "%s holds times", table.name(first));
    }
    if (options.isBipartite()
        || (columns.weight() == third && (table.hasHeader() || options.weight != null))) {
      return;
    }
    Set<String> thirds = table.values(third);
    double usual = overlap(table.values(first), table.values(first + 1));
    for (int end : new int[] {first + 1, first}) {
      Set<String> values = table.values(end);
      if (overlap(values, thirds) >= Math.max(LEAST_OVERLAP, 1.5 * usual)
          && (usual == 0 || values.stream().filter(thirds::contains).count() >= TELLING_VALUES)
          && 20 * loops(end, third) <= table.rows().size()) {
        throw otherEnds(
            end,
            third,
            "%s and %s share more values than the first two",
            table.name(end),
            table.name(third));
      }
    }
  }

  private long loops(int one, int other) {
    return table.rows().stream().filter(row -> row.cell(one).equals(row.cell(other))).count();
  }

  private boolean holdsTimes(int column) {
    return Heading.TIME.fits(table.names().cell(column))
        || table.sample().stream().allMatch(row -> DATE.matcher(row.cell(column)).matches());
  }

  private Problem otherEnds(int source, int target, String reason, Object... names) {
    return table
        .first()
        .problem(
            "is an edge, but "
                + reason
                + ". Say which columns hold the nodes: probably --source %s --target %s, or else"
                + " --source %s --target %s.",
            ArrayUtils.addAll(
                names, source + 1, target + 1, columns.source() + 1, columns.target() + 1));
  }

  /** Users and films are both numbered from 1, and must not merge. */
  private void checkKinds() {
    Set<String> shared = table.values(columns.source());
    shared.retainAll(table.values(columns.target()));
    Optional<String> id = shared.stream().filter(Literals::isDigits).min(String::compareTo);
    if (id.isPresent()) {
      throw new Problem(
          "%s and %s may be two kinds of node, but have ids in common, such as '%s'. Pass"
              + " --bipartite to keep them apart and cluster the first through the second, or"
              + " --no-bipartite if equal ids are one node.",
          table.name(columns.source()), table.name(columns.target()), id.get());
    }
  }

  private boolean namesTwoKinds() {
    List<String> keys =
        Stream.of(columns.source(), columns.target())
            .map(end -> Heading.key(Heading.property(table.names().cell(end))))
            .toList();
    List<String> stems =
        keys.stream().map(key -> key.replaceAll("\\d|(id|name)[ab]?$|(?<=...)[ab]$", "")).toList();
    return !stems.get(0).equals(stems.get(1))
        && !Heading.namesBothEnds(table.names())
        && stems.stream().noneMatch(Heading.ROLE::fits)
        && keys.stream().anyMatch(Heading.KIND::fits);
  }

  /** Rows of two ids, a rating and a time, in which somebody would be rating themselves. */
  private boolean areRatings() {
    return columns.width() == 4
        && !table.announces("% *a?sym\\b")
        && table.sample().stream().allMatch(row -> EdgeColumns.isUnixTime(row.cell(3)))
        && loops(0, 1) > 0;
  }

  /** Jaccard's index. */
  private static double overlap(Set<String> some, Set<String> others) {
    double common = (double) some.stream().filter(others::contains).count();
    return common / (some.size() + others.size() - common);
  }
}
