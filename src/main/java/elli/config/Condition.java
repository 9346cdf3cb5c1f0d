package elli.config;

import elli.runtime.ElliException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a filter: what a property must be on a label or type.
 *
 * @param key the filter's name
 * @param owner the label or type, or {@link Keys#ALL}
 * @param values one of which the property must equal; empty for a range
 * @param from inclusive
 * @param to exclusive
 */
public record Condition(
    String key,
    String owner,
    String property,
    List<?> values,
    @Nullable Object from,
    @Nullable Object to) {
  private static final String FROM = "from";
  private static final String TO = "to";

  /** A filter's entries, and the map that they came from. */
  public record Filter(List<Condition> conditions, Object given) {}

  /** A map from labels or types to maps from properties to what they must be. */
  static Key<Filter> filter(String name) {
    return new Key<>(name, value -> parse(name, value), null, Filter::given);
  }

  private static Filter parse(String key, Object value) {
    List<Condition> conditions = new ArrayList<>();
    entries(key, value, "{Order: {status: 'paid'}}")
        .forEach(
            (owner, properties) ->
                entries(key + "." + owner, properties, "{status: 'paid'}")
                    .forEach((name, wanted) -> conditions.add(of(key, owner, name, wanted))));
    return new Filter(List.copyOf(conditions), value);
  }

  private static Map<String, @Nullable Object> entries(
      String place, @Nullable Object value, String example) {
    if (!(value instanceof Map<?, ?> map)) {
      throw Key.mismatch(place, "a map such as " + example, value);
    }
    Map<String, @Nullable Object> sorted = new TreeMap<>();
    map.forEach((name, entry) -> sorted.put(String.valueOf(name), entry));
    return sorted;
  }

  private static Condition of(String key, String owner, String name, @Nullable Object wanted) {
    String place = key + "." + owner + "." + name;
    Condition condition;
    List<?> given;
    if (wanted instanceof Map<?, ?> range) {
      if (!Set.of(FROM, TO).containsAll(range.keySet())) {
        throw new ElliException(
            "`%s` has the keys %s. A range has only `from` and `to`."
                .formatted(place, range.keySet()));
      }
      condition = new Condition(key, owner, name, List.of(), range.get(FROM), range.get(TO));
      given = Stream.of(range.get(FROM), range.get(TO)).filter(Objects::nonNull).toList();
    } else {
      given = wanted == null ? List.of() : CypherValues.asList(wanted);
      if (given.isEmpty()) {
        throw Key.mismatch(place, "a value, a list of values or {from, to}", wanted);
      }
      condition = new Condition(key, owner, name, given, null, null);
    }
    for (Object each : given) {
      ValueKind kind = each == null ? ValueKind.OTHER : ValueKind.of(each);
      if (!kind.isQuantity() && kind != ValueKind.STRING && kind != ValueKind.BOOLEAN) {
        throw Key.mismatch(place, "a number, a string, a boolean or a temporal value", each);
      }
      if (kind != ValueKind.of(given.get(0))) {
        throw new ElliException(
            "`%s` has %s and %s. Give values of one type."
                .formatted(
                    place, CypherValues.describe(given.get(0)), CypherValues.describe(each)));
      }
    }
    return condition;
  }

  /** As the user wrote it, such as "`nodeFilter.Order.at`". */
  public String place() {
    return "`" + key + "." + owner + "." + property + "`";
  }

  /**
   * Whether a stored value meets it. A missing one does not.
   *
   * @param subject names the value's holder in an error
   */
  public boolean holds(@Nullable Object value, Supplier<String> subject) {
    if (value == null || ValueKind.isMissing(value)) {
      return false;
    }
    ValueKind kind = ValueKind.of(value);
    Object example = values.isEmpty() ? (from == null ? to : from) : values.get(0);
    if (example != null && kind != ValueKind.of(example)) {
      throw new ElliException(
          "%s compares with %s, but %s has %s. Give a value of the stored type%s."
              .formatted(
                  place(),
                  CypherValues.describe(example),
                  subject.get(),
                  CypherValues.describe(value),
                  kind == ValueKind.DATE ? ", as in date('2026-01-01')" : ""));
    }
    return values.isEmpty()
        ? (from == null || kind.compare(value, from) >= 0)
            && (to == null || kind.compare(value, to) < 0)
        : values.stream().anyMatch(each -> kind.compare(value, each) == 0);
  }
}
