package elli.tools.reader;

import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Why a file was refused, before the reader adds the file's name. */
final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int QUOTED_LENGTH = 60;

  /** Lists, maps and elements may lie so deep inside each other. */
  static final int MAX_DEPTH = 255;

  Problem(String cause, Object... values) {
    this(0, cause, values);
  }

  /** The line is 0 where there is none to name. */
  Problem(long line, String cause, Object... values) {
    super((line > 0 ? ", line " + line : "") + ": " + fill(cause, values));
  }

  static void checkDepth(long line, int depth) {
    if (depth > MAX_DEPTH) {
      throw new Problem(line, "it is nested over %s levels deep.", MAX_DEPTH);
    }
  }

  /** Puts values from the file into a sentence, made short and safe for a terminal. */
  static String fill(String sentence, Object... values) {
    return sentence.formatted(
        Stream.of(values)
            .map(value -> StringUtils.abbreviate(value.toString(), QUOTED_LENGTH))
            .map(text -> text.replaceAll("\\p{Cc}", " "))
            .toArray());
  }
}
