package elli.traits;

import elli.config.CypherValues;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.regex.Pattern;

/** Sorts property values into categories, numbers, and what can be no trait. */
public final class Values {
  /** Takes what {@link #read} finds. */
  interface Visitor {
    /** A short string or a boolean. */
    void category(String key, Object value);

    void number(String key, double value, boolean isDays);
  }

  /** A longer string is prose, and no category or name. */
  public static final int MAX_TEXT = 80;

  /** A longer list is a document or a log, and no set of tags. */
  public static final int MAX_ITEMS = 200;

  /** Beyond this, whole numbers are hashes, and a double would change them. */
  private static final double MAX_NUMBER = 0x1p53;

  private static final Pattern CODE = Pattern.compile("(?i:(.*[_ .-])?(index|code))|.*[a-z]Code");

  private static final Pattern CLUSTERING =
      Pattern.compile(
          "(?i).*(cluster|community|partition|component|louvain|leiden|level_?\\d)\\w*");

  private Values() {}

  /**
   * Each word of a text and each string of a list is a category. A list of numbers is a vector, and
   * is passed over.
   */
  static void read(String key, Object value, TraitKeys keys, Visitor visitor) {
    if (keys.isText(key)) {
      CypherValues.asList(value)
          .forEach(text -> keys.words(text.toString(), word -> visitor.category(key, word)));
    } else if (value instanceof Number number) {
      if (Math.abs(number.doubleValue()) < MAX_NUMBER) {
        // Adding zero turns -0.0 into 0.0.
        visitor.number(key, number.doubleValue() + 0.0, false);
      }
    } else if (value instanceof Boolean) {
      visitor.category(key, value);
    } else if (value instanceof TemporalAccessor time && time.isSupported(ChronoField.EPOCH_DAY)) {
      visitor.number(key, (double) time.getLong(ChronoField.EPOCH_DAY), true);
    } else if (value instanceof String[] || value instanceof List) {
      List<?> items = CypherValues.asList(value);
      if (items.size() <= MAX_ITEMS) {
        items.forEach(item -> readText(key, item, visitor));
      }
    } else {
      readText(key, value, visitor);
    }
  }

  private static void readText(String key, Object value, Visitor visitor) {
    if (value instanceof String text && text.length() <= MAX_TEXT && !text.isBlank()) {
      visitor.category(key, text);
    }
  }

  /** Any value as a person would write it. */
  static String text(Object value) {
    return (value.getClass().isArray() ? CypherValues.asList(value) : value).toString();
  }

  /** Whether the key is spelled like {@code zip_code}, whose order means nothing. */
  static boolean namesACode(String key) {
    return CODE.matcher(key).matches();
  }

  /** Whether the key is spelled as if it held another tool's cluster ids. */
  static boolean namesAClustering(String key) {
    return CLUSTERING.matcher(key).matches();
  }
}
