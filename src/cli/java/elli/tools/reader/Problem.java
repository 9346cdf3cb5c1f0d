package elli.tools.reader;

import org.apache.commons.lang3.StringUtils;

/** Why a file was refused, before the reader adds the file's name. */
final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int QUOTED_LENGTH = 60;

  /** A problem of the whole file. */
  Problem(String cause) {
    super(": " + cause);
  }

  Problem(long line, String cause) {
    super(", line " + line + ": " + cause);
  }

  /** Text from the file, made short and safe for a terminal. */
  static String quote(String text) {
    return "'" + StringUtils.abbreviate(text.replaceAll("\\p{Cc}", " "), QUOTED_LENGTH) + "'";
  }
}
