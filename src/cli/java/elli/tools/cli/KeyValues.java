package elli.tools.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.ToNumberPolicy;
import elli.config.Key;
import elli.runtime.ElliException;
import elli.tools.reader.Literals;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what was typed for a key into the Cypher value that the key takes. */
final class KeyValues {
  /** A quoted text, which stays as it is, or a call such as date('2026-01-01'). */
  private static final Pattern CALL =
      Pattern.compile(
          "'(?:[^'\\\\]|\\\\.)*+'|\"(?:[^\"\\\\]|\\\\.)*+\""
              + "|\\b(\\w+)\\(\\s*('[^']*'|\"[^\"]*\")\\s*\\)");

  /** The key of the map that stands for a call in JSON. */
  private static final String FUNCTION = "()";

  private KeyValues() {}

  /**
   * The first reading of {@code text} that the key accepts; else the key's refusal of the first.
   */
  static Object parse(Key<?> key, String text) {
    List<ElliException> refusals = new ArrayList<>();
    for (Object reading : readings(text)) {
      try {
        Objects.requireNonNull(key.parser().apply(reading));
        return reading;
      } catch (ElliException refusal) {
        refusals.add(refusal);
      }
    }
    throw refusals.get(0);
  }

  /** A map or a list in brackets, a list with commas, one number or boolean, and plain text. */
  private static List<Object> readings(String text) {
    if (text.startsWith("{") || text.startsWith("[")) {
      return List.of(bracketed(text), text);
    }
    if (!text.contains(",")) {
      return List.of(scalar(text), text);
    }
    List<String> items = Stream.of(text.split(",", -1)).map(String::strip).toList();
    return List.of(items.stream().map(KeyValues::scalar).toList(), items, text);
  }

  private static Object scalar(String text) {
    Object value = Literals.typed(text);
    return value instanceof Number || value instanceof Boolean ? value : text;
  }

  /** Lenient JSON covers Cypher's maps and lists, with their bare keys and single quotes. */
  private static Object bracketed(String text) {
    Gson json = new GsonBuilder().setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE).create();
    try {
      String marked =
          CALL.matcher(text)
              .replaceAll(
                  match -> match.group(1) == null ? "$0" : "{'" + FUNCTION + "': ['$1', $2]}");
      return Objects.requireNonNull(evaluated(json.fromJson(marked, Object.class)));
    } catch (JsonParseException e) {
      throw new ElliException(
          text + " is not a list or a map. Write one as in [5, 40] or {RATED: 'stars'}.", e);
    }
  }

  private static @Nullable Object evaluated(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(KeyValues::evaluated).toList();
    }
    if (!(value instanceof Map<?, ?> map)) {
      return value;
    }
    if (map.get(FUNCTION) instanceof List<?> call && call.size() == 2) {
      return temporal(String.valueOf(call.get(0)), String.valueOf(call.get(1)));
    }
    Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
    map.forEach((key, entry) -> copy.put(key, evaluated(entry)));
    return copy;
  }

  /** Cypher's functions that make a temporal value of its ISO form. */
  private static Object temporal(String function, String text) {
    try {
      return Literals.temporal(function.toLowerCase(Locale.ROOT), text, ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      throw new ElliException(
          "%s('%s') is not in ISO form, as date('2026-01-31') and datetime('2026-01-31T08:00Z') are."
              .formatted(function, text),
          e);
    } catch (DateTimeException e) {
      throw new ElliException(
          function
              + "() is not known. Use date, datetime, localdatetime, time, localtime or duration.",
          e);
    }
  }
}
