package elli.tools.reader;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Works out the separator from the first lines of a file. */
final class Sniffer {
  private static final Pattern SPACED_WITH_DECIMAL_COMMA =
      Pattern.compile("\\s*[^\\s,]+\\s+[^\\s,]+\\s+\\d+(,\\d+)?\\s*");
  private static final Pattern NUMBERS_ONLY = Pattern.compile("[-+.\\deE \\t]+");

  /** A comma that is neither in "Smith, Jo" nor in the number that ends a row. */
  private static final Pattern SEPARATING_COMMA =
      Pattern.compile(",(?! |\\d+([eE][-+]?\\d+)?\\s*(;|\\||$))");

  private Sniffer() {}

  /** {@code lines} are neither blank nor comments. */
  static Separator separator(List<String> lines) {
    for (String line : lines.subList(0, Math.min(lines.size(), Header.SEARCHED_ROWS))) {
      for (Separator separator : Separator.values()) {
        if (Header.namesBothEnds(separator.cellsOf(line))
            && (separator != Separator.SPACE || mostLikely(lines) == separator)) {
          return separator;
        }
      }
    }
    Separator likely = mostLikely(lines);
    boolean commasToo =
        (likely == Separator.SEMICOLON || likely == Separator.PIPE)
            && splitCount(lines, Separator.COMMA) >= splitCount(lines, likely)
            && most(lines, SEPARATING_COMMA, false);
    if (commasToo) {
      throw new Problem(
          "rows such as "
              + Problem.quote(lines.get(lines.size() - 1))
              + " hold both commas and "
              + likely.plural()
              + ". Say which separates the columns, as in --separator comma.");
    }
    return likely;
  }

  private static Separator mostLikely(List<String> lines) {
    long best =
        Arrays.stream(Separator.values())
            .mapToLong(each -> splitCount(lines, each))
            .max()
            .orElse(0);
    Separator first =
        Arrays.stream(Separator.values())
            .filter(each -> 2 * splitCount(lines, each) > best)
            .findFirst()
            .orElse(Separator.COMMA);
    boolean spaced =
        switch (first) {
          case COMMA -> most(lines, SPACED_WITH_DECIMAL_COMMA, true);
          case TAB ->
              most(lines, NUMBERS_ONLY, true) && lines.stream().anyMatch(Sniffer::hasSpacedNumbers);
          default -> false;
        };
    return spaced ? Separator.SPACE : first;
  }

  private static boolean hasSpacedNumbers(String line) {
    return NUMBERS_ONLY.matcher(line).matches()
        && Separator.TAB.cellsOf(line).stream().limit(2).anyMatch(cell -> cell.contains(" "));
  }

  private static long splitCount(List<String> lines, Separator separator) {
    return lines.stream().filter(line -> separator.cellsOf(line).size() > 1).count();
  }

  /** Whether nearly all lines match; a title and a header need not. */
  private static boolean most(List<String> lines, Pattern pattern, boolean whole) {
    long matching =
        lines.stream().filter(whole ? pattern.asMatchPredicate() : pattern.asPredicate()).count();
    return 2 * matching > lines.size() && matching >= lines.size() - 2;
  }
}
