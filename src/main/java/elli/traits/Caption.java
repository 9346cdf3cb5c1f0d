package elli.traits;

import java.util.regex.Pattern;

/**
 * What to call a node.
 *
 * @param label the node's labels as one text; empty if it has none
 * @param isCode whether the text only numbers the node, as "Order 10248" does
 * @param isId whether no property names the node, so that the text is its label and id
 */
public record Caption(String text, String label, boolean isCode, boolean isId) {
  /** The most characters of a caption. */
  public static final int MAX_LENGTH = 120;

  private static final Pattern OVERRIDE = Pattern.compile("[\\u202A-\\u202E\\u2066-\\u2069]");

  public Caption {
    text = shortened(text, MAX_LENGTH);
    label = shortened(label, MAX_LENGTH);
  }

  /** The text without the marks that would turn round whatever follows it. */
  public static String withoutOverrides(String text) {
    return OVERRIDE.matcher(text).replaceAll("");
  }

  /** The text if it has at most {@code length} characters, and else its start and an ellipsis. */
  public static String shortened(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
  }
}
