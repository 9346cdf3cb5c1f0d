package elli.tools.reader;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns hold the two ends and the weight, counted from 0.
 *
 * @param weight {@link #NONE} if edges have no weights
 * @param width the most cells that a row may have
 */
record EdgeColumns(int source, int target, int weight, int width, @Nullable Row names) {
  static final int NONE = -1;
  static final Pattern WEIGHT =
      Pattern.compile("(edge)?weights?(float|double|int|long)?|wt?|gewicht|poids|peso");

  static final Pattern TIME = Pattern.compile("t|ts|(date)?time(stamp)?|date|day|year|when");

  private static final Pattern LIKE_WEIGHT =
      Pattern.compile("value|strength|count|(combined)?score|similarity|frequency|rating|sign");
  private static final Pattern TYPE =
      Pattern.compile("(rel|relationship|edge)?type[a-z]?|relation(ship)?|interaction");
  static final Pattern ROW_NUMBER = Pattern.compile("|id|index|edge(id)?|row|unnamed0");
  private static final Pattern UNIX_TIME = Pattern.compile("\\d{9,13}");

  static EdgeColumns choose(Header header, ReadOptions options) {
    Row names = header.names();
    int width = names == null ? Header.usualWidth(header.edges()) : names.width();
    List<String> cells = names == null ? List.of() : names.cells();
    int source =
        options.source == null
            ? Header.indexOf(cells, Header.SOURCE)
            : chosen(options.source, names, width);
    int target =
        options.target == null
            ? Header.indexOf(cells, Header.TARGET)
            : chosen(options.target, names, width);
    if (source == NONE && target == NONE) {
      boolean numbered =
          width > 2 && Header.indexOf(cells, ROW_NUMBER) == 0 && Header.indexOf(cells, WEIGHT) != 2;
      source = numbered ? 1 : 0;
      target = source + 1;
    } else if (source == NONE || target == NONE) {
      String missing = source == NONE ? "source" : "target";
      throw new Problem(
          (names == null ? header.edges().get(0) : names).line(),
          "no column is named " + missing + ". Say which one holds it, as in --" + missing + " 2.");
    }
    if (source == target) {
      throw new Problem("--source and --target name the same column.");
    }
    int weight = weightColumn(header, options, width, Math.max(source, target));
    if (weight == source || weight == target) {
      throw new Problem(
          "column "
              + (weight + 1)
              + " cannot hold both a node and the weight. An edge needs two nodes: see --source and"
              + " --target.");
    }
    return new EdgeColumns(source, target, weight, Math.max(2, width), names);
  }

  private static int chosen(String choice, @Nullable Row names, int width) {
    int column =
        names == null ? NONE : Header.indexOfProperty(names.cells(), Header.exactly(choice));
    if (column == NONE && choice.matches("[1-9]\\d{0,5}")) {
      column = Integer.parseInt(choice) - 1;
    }
    if (column == NONE || column >= width) {
      throw new Problem(
          "there is no column "
              + Problem.quote(choice)
              + ". The columns are "
              + (names == null ? "1 to " + width : names.quoted())
              + ".");
    }
    return column;
  }

  private static int weightColumn(Header header, ReadOptions options, int width, int lastEnd) {
    Row names = header.names();
    if (options.unweighted) {
      return NONE;
    }
    if (options.weight != null) {
      return chosen(options.weight, names, width);
    }
    List<Row> edges = header.edges();
    if (names != null) {
      int named = Header.indexOfProperty(names.cells(), WEIGHT);
      int alike = Header.indexOfProperty(names.cells(), LIKE_WEIGHT);
      if (named == NONE && alike > lastEnd && WeightColumn.areMostlyNumbers(edges, alike)) {
        return alike;
      }
      if (named != NONE || !header.loose() || Header.indexOf(names.cells(), TIME) == 2) {
        return named;
      }
    }
    if (width < 3 || lastEnd != 1 || !WeightColumn.areMostlyNumbers(edges, 2)) {
      return NONE;
    }
    if (edges.stream().allMatch(row -> isUnixTime(row.cell(2)))) {
      throw new Problem(
          edges.get(0).line(),
          Problem.quote(edges.get(0).cell(2))
              + " in column 3 could be a time or a weight. Say which with --unweighted or --weight"
              + " 3.");
    }
    return 2;
  }

  static boolean isUnixTime(String cell) {
    return UNIX_TIME.matcher(cell).matches();
  }

  /** The column whose name speaks most for a weight, or {@link #NONE}. */
  static int namedWeight(Row names) {
    int named = Header.indexOfProperty(names.cells(), WEIGHT);
    return named == NONE ? Header.indexOfProperty(names.cells(), LIKE_WEIGHT) : named;
  }

  /** The column of relationship types, or {@link #NONE}. */
  int type() {
    int type = names == null ? NONE : Header.indexOf(names.cells(), TYPE);
    return type == source || type == target ? NONE : type;
  }

  /** For example: "from Source to Target, weighted by weight; ignored: Type, book". */
  String describe() {
    String ignored =
        IntStream.range(0, width)
            .filter(column -> column != source && column != target && column != weight)
            .mapToObj(this::name)
            .collect(Collectors.joining(", "));
    return "ends in "
        + name(source)
        + " and "
        + name(target)
        + (weight == NONE ? ", no weights" : ", weights in " + name(weight))
        + (ignored.isEmpty() ? "" : "; not used: " + ignored)
        + (ignored.isEmpty() || weight != NONE ? "" : " (see --weight)");
  }

  String name(int column) {
    return names == null || names.cell(column).isEmpty()
        ? "column " + (column + 1)
        : Problem.quote(names.cell(column));
  }
}
