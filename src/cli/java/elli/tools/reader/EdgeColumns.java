package elli.tools.reader;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.commons.lang3.StringUtils;

/**
 * Which columns of a table hold what, counted from 0.
 *
 * @param weight {@link Heading#NONE} if edges have no weights
 * @param width the most cells that a row may have
 */
record EdgeColumns(int source, int target, int weight, int type, int width) {
  private static final int NONE = Heading.NONE;

  static EdgeColumns choose(Table table, ReadOptions options) {
    Row names = table.names();
    int width = table.hasHeader() ? names.width() : table.usualWidth();
    int source =
        options.source == null ? Heading.SOURCE.in(names) : chosen(options.source, names, width);
    int target =
        options.target == null ? Heading.TARGET.in(names) : chosen(options.target, names, width);
    if (source == NONE && target == NONE) {
      List<Integer> ends = ends(table);
      source = ends.get(0);
      target = ends.get(1);
    } else if (source == NONE || target == NONE) {
      throw new Problem(
          (table.hasHeader() ? names : table.first()).line(),
          "no column is named %s. Say which one holds it, as in --%1$s 2.",
          source == NONE ? "source" : "target");
    }
    int weight =
        options.unweighted
            ? NONE
            : options.weight == null
                ? weight(table, width, source, target)
                : chosen(options.weight, names, width);
    if (source == target || weight == source || weight == target) {
      throw new Problem(
          "column %s cannot hold both a node and %s. An edge needs two nodes: see --source and"
              + " --target.",
          (weight == target ? target : source) + 1, source == target ? "the other" : "the weight");
    }
    int type = Heading.TYPE.in(names);
    return new EdgeColumns(
        source, target, weight, type == source || type == target ? NONE : type, Math.max(2, width));
  }

  /** The first two columns that are not about the edge itself, nor about a node before them. */
  static List<Integer> ends(Table table) {
    Row names = table.names();
    boolean numbered =
        names.width() > 2 && Heading.ROW_NUMBER.in(names) == 0 && Heading.WEIGHT.in(names) != 2;
    Map<String, Integer> byVariable = new LinkedHashMap<>();
    IntPredicate namesNodes =
        at -> Heading.CAPTION.fits(names.cell(at)) || Heading.NODE.fits(names.cell(at));
    for (int at = numbered ? 1 : 0; at < names.width(); at++) {
      String name = names.cell(at);
      String variable = StringUtils.substringBefore(name, ".");
      boolean weighs =
          (Heading.WEIGHT.fits(name) || Heading.LIKE_WEIGHT.fits(name)) && table.hasNumbers(at);
      if (!weighs && Heading.TYPE.in(names) != at && !Heading.RELATIONSHIP.fits(variable)) {
        byVariable.merge(
            variable,
            at,
            (first, later) -> namesNodes.test(first) || !namesNodes.test(later) ? first : later);
      }
    }
    List<Integer> ends = new ArrayList<>(byVariable.values());
    // What stands between two nodes describes their edge, as in person, role, movie.
    if (ends.size() == 3
        && namesNodes.test(ends.get(0))
        && !namesNodes.test(ends.get(1))
        && namesNodes.test(ends.get(2))
        && Collections.disjoint(table.values(ends.get(0)), table.values(ends.get(1)))) {
      ends.remove(1);
    }
    return ends.size() > 1 ? ends : List.of(0, 1);
  }

  static int chosen(String choice, Row names, int width) {
    int column = Heading.find(names, choice);
    if (column == NONE && choice.matches("[1-9]\\d{0,5}")) {
      column = Integer.parseInt(choice) - 1;
    }
    if (column == NONE || column >= width) {
      throw new Problem(
          "there is no column '%s'. The columns are %s.",
          choice, names.width() == 0 ? "1 to " + width : names);
    }
    return column;
  }

  private static int weight(Table table, int width, int source, int target) {
    Row names = table.names();
    int named = Heading.weight(names);
    if (named != NONE
        && named != source
        && named != target
        && (Heading.WEIGHT.fits(names.cell(named)) || table.hasNumbers(named))) {
      return named;
    }
    // A comment that seems to name the columns may be mere prose.
    boolean loose =
        !Heading.namesBothEnds(names)
            && Heading.TIME.in(names) != 2
            && table.comments().stream().anyMatch(comment -> comment.line() == names.line());
    if ((table.hasHeader() && !loose)
        || width < 3
        || source + target != 1
        || !table.hasNumbers(2)) {
      return NONE;
    }
    if (table.column(2).stream().allMatch(EdgeColumns::isUnixTime)) {
      throw table
          .first()
          .problem(
              "could have a time or a weight in column 3. Say which with --unweighted or --weight"
                  + " 3.");
    }
    return 2;
  }

  static boolean isUnixTime(String cell) {
    return Literals.isDigits(cell) && cell.length() >= 9 && cell.length() <= 13;
  }
}
