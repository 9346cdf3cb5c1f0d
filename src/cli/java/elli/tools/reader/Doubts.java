package elli.tools.reader;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Stops at a table that would read as an edge list, but probably means another graph. */
record Doubts(TextTable table, List<Row> rows, EdgeColumns columns, ReadOptions options) {
  /** The two ends of a real edge list have at least this share of their values in common. */
  private static final double LEAST_OVERLAP = 0.3;

  /** Fewer common values may be chance: small weights are also the first node numbers. */
  private static final int TELLING_VALUES = 8;

  /** An edge list of numbers without a header has no more columns: ends, a weight, two times. */
  private static final int WIDEST_BARE_LIST = 5;

  private static final Pattern DATE =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d|\\d\\d?[/.]\\d\\d?[/.]\\d{4}|\\d\\d?:\\d\\d\\b).*");
  private static final Pattern FRACTION = Pattern.compile("-?\\d[.,]\\d*[1-9]\\d*([eE].*)?");
  private static final Set<String> NO_VALUE =
      Set.of(
          "null", "NULL", "\\N", "NaN", "<NA>", "#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?",
          "#NUM!");
  private static final Set<String> NO_NUMBER = Set.of("NA", "N/A", "n/a", "nan", "None", "?", "-");

  /** A column's name for a part that a node plays in an edge, whatever its kind. */
  private static final Pattern ROLE =
      Pattern.compile(
          ".?|.*(source|src|target|dst|from|friend|follow|citing|cited|sender|receiver|recipient"
              + "|parent|child|manager|neighbou?r|other|related|partner|contact|referr|referenc"
              + "|caller|callee|payer|payee|trust|origin|dest|winner|loser|coauthor).*"
              + "|to.?|to(node|user).*|start.*|end.*|head|tail|left|right|first|second|ego|alter");

  /** A column's name for a kind of thing, which has ids of its own. */
  private static final Pattern KIND =
      Pattern.compile(
          ".+(id|no|nr|key|number)|(user|customer|member|person|student|author|actor|patient"
              + "|item|product|movie|film|book|song|artist|course|paper|order|basket|doc|document"
              + "|word|term|tag|group|event)s?");

  void check() {
    checkNames();
    Row names = columns.names();
    boolean named = names != null && Header.namesBothEnds(names.cells());
    if (!options.choosesEnds() && options.format == null && !named) {
      checkMatrix();
      checkEnds();
    }
    if (options.bipartite == null) {
      checkKinds();
    }
  }

  /** Leaves out a first row that counts the nodes and the edges below it. */
  static Header withoutSizeLine(Header header, Draft draft) {
    List<Row> rows = header.edges();
    Row first = rows.get(0);
    long nodes = Literals.count(first.cell(0));
    long edges = Literals.count(first.cell(first.width() - 1));
    boolean sized =
        first.width() == 2 || (first.width() == 3 && first.cell(1).equals(first.cell(0)));
    if (header.names() != null
        || draft.options.format != null
        || !sized
        || edges != rows.size() - 1
        || edges < 3) {
      return header;
    }
    List<Row> below = rows.subList(1, rows.size());
    long highest =
        below.stream()
            .mapToLong(row -> Math.max(Literals.count(row.cell(0)), Literals.count(row.cell(1))))
            .max()
            .orElseThrow();
    if (highest < 0 || highest > nodes) {
      return header;
    }
    if (first.width() == 2 && edges <= highest) {
      throw new Problem(
          first.line(),
          first.quoted()
              + " could be an edge, or the numbers of nodes and edges. Say which with --format"
              + " edges or --skip "
              + first.line()
              + ".");
    }
    draft.note("Line " + first.line() + " counts the nodes and edges, and was left out.");
    return new Header(null, header.titles(), below, false);
  }

  /** A mark for a missing value, or a rounded id, would join unrelated nodes. */
  private void checkNames() {
    if (options.format != null) {
      return;
    }
    for (int end : new int[] {columns.source(), columns.target()}) {
      boolean numbers = WeightColumn.areMostlyNumbers(rows, end);
      for (Row row : rows) {
        String cell = row.cell(end);
        if (Literals.isDigits(cell)) {
          continue;
        }
        if (NO_VALUE.contains(cell) || (numbers && NO_NUMBER.contains(cell))) {
          throw oddName(row, end, "a missing value. Remove the row");
        }
        if (numbers && Literals.isRounded(cell)) {
          throw oddName(
              row, end, "an id that a spreadsheet has rounded. Export the original ids as text");
        }
      }
    }
  }

  private Problem oddName(Row row, int end, String likeness) {
    return new Problem(
        row.line(),
        "%s in %s looks like %s, or pass --format edges if it is a node's name."
            .formatted(Problem.quote(row.cell(end)), columns.name(end), likeness));
  }

  private void checkMatrix() {
    List<Row> sample = Row.sample(rows);
    List<String> cells =
        sample.stream().flatMap(row -> row.cells().stream().skip(columns.source())).toList();
    List<String> ends =
        sample.stream()
            .flatMap(row -> Stream.of(row.cell(columns.source()), row.cell(columns.target())))
            .toList();
    if (columns.width() < 3
        || 2 * ends.stream().filter(WeightColumn::isNumber).count() <= ends.size()) {
      return;
    }
    boolean numbers =
        4 * cells.stream().filter(WeightColumn::isNumber).count() >= 3L * cells.size();
    long zeros = cells.stream().filter(Matrix::isZero).count();
    boolean fractions = ends.stream().anyMatch(FRACTION.asMatchPredicate());
    boolean twoNodes = sample.size() > 3 && Set.copyOf(ends).size() <= 2;
    boolean sparse = columns.width() > 3 && 3 * zeros > cells.size();
    boolean wide = columns.names() == null && columns.width() > WIDEST_BARE_LIST;
    if (fractions || (numbers && (twoNodes || sparse || wide))) {
      throw Matrix.doubt(rows.get(0));
    }
  }

  /** The ends are the two columns that draw on the same names. */
  private void checkEnds() {
    int first = columns.source();
    if (columns.width() < first + 3) {
      return;
    }
    int times = 0;
    while (first + times + 2 < columns.width() && holdsTimes(first + times)) {
      times++;
    }
    if (times > 0) {
      throw otherEnds(first + times, first + times + 1, columns.name(first) + " holds times");
    }
    int third = first + 2;
    boolean namedWeight =
        columns.weight() == third && (columns.names() != null || options.weight != null);
    if (namedWeight || options.isBipartite()) {
      return;
    }
    Set<String> sources = Row.values(rows, first);
    Set<String> targets = Row.values(rows, first + 1);
    Set<String> thirds = Row.values(rows, third);
    double usual = overlap(sources, targets);
    for (int end : new int[] {first + 1, first}) {
      Set<String> values = end == first ? sources : targets;
      long loops = rows.stream().filter(row -> row.cell(end).equals(row.cell(third))).count();
      if (overlap(values, thirds) >= Math.max(LEAST_OVERLAP, 1.5 * usual)
          && (usual == 0 || common(values, thirds) >= TELLING_VALUES)
          && 20 * loops <= rows.size()) {
        throw otherEnds(
            end,
            third,
            "%s and %s share more values than %s and %s do"
                .formatted(
                    columns.name(end),
                    columns.name(third),
                    columns.name(first),
                    columns.name(first + 1)));
      }
    }
  }

  private boolean holdsTimes(int column) {
    Row names = columns.names();
    return (names != null && Header.indexOf(List.of(names.cell(column)), EdgeColumns.TIME) == 0)
        || Row.sample(rows).stream().allMatch(row -> DATE.matcher(row.cell(column)).matches());
  }

  private Problem otherEnds(int source, int target, String reason) {
    return new Problem(
        rows.get(0).line(),
        ("in rows such as %s, %s. Say which columns hold the nodes: probably --source %d --target"
                + " %d, or else --source %d --target %d.")
            .formatted(
                rows.get(0).quoted(),
                reason,
                source + 1,
                target + 1,
                columns.source() + 1,
                columns.target() + 1));
  }

  /** Users and films are both numbered from 1, and must not merge. */
  private void checkKinds() {
    int source = columns.source();
    int target = columns.target();
    if (!(columns.names() == null ? areRatings() : namesTwoKinds(columns.names()))) {
      return;
    }
    Set<String> shared = Row.values(rows, source);
    shared.retainAll(Row.values(rows, target));
    if (shared.stream().anyMatch(Literals::isDigits)) {
      throw new Problem(
          ("%s and %s may be two kinds of node, but have ids in common, such as %s. Pass"
                  + " --bipartite to keep them apart and cluster the first through the second, or"
                  + " --no-bipartite if equal ids are one node.")
              .formatted(
                  columns.name(source),
                  columns.name(target),
                  Problem.quote(
                      shared.stream()
                          .filter(Literals::isDigits)
                          .min(String::compareTo)
                          .orElseThrow())));
    }
  }

  private boolean namesTwoKinds(Row names) {
    List<String> keys =
        Stream.of(columns.source(), columns.target())
            .map(end -> Header.key(Header.property(names.cell(end))))
            .toList();
    List<String> stems =
        keys.stream().map(key -> key.replaceAll("\\d|(id|name)[ab]?$|(?<=...)[ab]$", "")).toList();
    return !stems.get(0).equals(stems.get(1))
        && !Header.namesBothEnds(names.cells())
        && stems.stream().noneMatch(ROLE.asMatchPredicate())
        && keys.stream().anyMatch(KIND.asMatchPredicate());
  }

  /** Rows of two ids, a rating and a time, in which somebody would be rating themselves. */
  private boolean areRatings() {
    return columns.width() == 4
        && !table.announces("% *a?sym\\b")
        && Row.sample(rows).stream().allMatch(row -> EdgeColumns.isUnixTime(row.cell(3)))
        && rows.stream().anyMatch(row -> row.cell(0).equals(row.cell(1)));
  }

  private static int common(Set<String> some, Set<String> others) {
    Set<String> both = new HashSet<>(some);
    both.retainAll(others);
    return both.size();
  }

  /** Jaccard's index. */
  private static double overlap(Set<String> some, Set<String> others) {
    int common = common(some, others);
    return (double) common / (some.size() + others.size() - common);
  }
}
