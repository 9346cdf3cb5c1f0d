package elli.tools.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.ToNumberPolicy;
import elli.config.Key;
import elli.runtime.ElliException;
import elli.tools.edgelist.Literals;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Turns what was typed for a key into the Cypher value that the key takes. */
final class KeyValues {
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
    return value.getClass().isArray() ? text : value;
  }

  /** Lenient JSON covers Cypher's maps and lists, with their bare keys and single quotes. */
  private static Object bracketed(String text) {
    Gson json = new GsonBuilder().setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE).create();
    try {
      return Objects.requireNonNull(json.fromJson(text, Object.class));
    } catch (JsonParseException e) {
      throw new ElliException(
          text + " is not a list or a map. Write one as in [5, 40] or {RATED: 'stars'}.", e);
    }
  }
}
