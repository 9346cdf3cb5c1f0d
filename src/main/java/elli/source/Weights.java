package elli.source;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.config.NegativeWeights;
import elli.runtime.ElliException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the relationships of each type weigh, the same from every store. */
public final class Weights {
  /**
   * How relationships of one type are weighed.
   *
   * @param property null if none is read
   * @param absent the weight without a value; null if that is an error
   */
  public record Rule(@Nullable String property, @Nullable Double absent, NegativeWeights negative) {
    /**
     * The weight for this value of the property. It is negative for a relationship to leave out,
     * and NaN for one to refuse.
     */
    public double weigh(@Nullable Object value) {
      if (value == null) {
        return absent == null ? Double.NaN : absent;
      }
      return value instanceof Number number ? weigh(number.doubleValue()) : Double.NaN;
    }

    /** As {@link #weigh(Object)}, for a value that is a number. */
    public double weigh(double value) {
      boolean usable = Double.isFinite(value) && (value >= 0 || negative == NegativeWeights.IGNORE);
      return usable ? value : Double.NaN;
    }

    /** The error for {@code subject}, such as "Relationship 5:…:17 (:RATED)", with this value. */
    public ElliException refusal(String subject, @Nullable Object value) {
      if (value == null) {
        return new ElliException(
            "%s has no `%s`. Give it one, or set `defaultWeight`.".formatted(subject, property));
      }
      String found = CypherValues.describe(value);
      if (value instanceof Number number) {
        return new ElliException(
            "%s has weight %s. Weights must be finite and non-negative.%s"
                .formatted(
                    subject,
                    found,
                    Double.isFinite(number.doubleValue())
                        ? " To leave negative ones out, set `negativeWeights: 'ignore'`."
                        : ""));
      }
      return new ElliException(
          "%s has %s in `%s`. Weights must be numbers; convert it with toFloat()."
              .formatted(subject, found, property));
    }
  }

  private final Map<String, Rule> byType = new TreeMap<>();
  private final Rule others;

  public Weights(Config config) {
    Map<String, Object> given =
        Objects.requireNonNullElse(config.find(Keys.WEIGHT_PROPERTY), Map.of());
    given.forEach((type, weight) -> byType.put(type, rule(weight, config)));
    others = Objects.requireNonNullElseGet(byType.remove(Keys.ALL), () -> rule(1.0, config));
  }

  /** The rule for a property's name, or for a constant. */
  static Rule rule(Object weight, Config config) {
    NegativeWeights negative = config.get(Keys.NEGATIVE_WEIGHTS);
    return weight instanceof String property
        ? new Rule(property, config.find(Keys.DEFAULT_WEIGHT), negative)
        : new Rule(null, ((Number) weight).doubleValue(), negative);
  }

  /** The types that have a rule of their own. */
  public Set<String> types() {
    return byType.keySet();
  }

  public Rule of(String type) {
    return byType.getOrDefault(type, others);
  }

  /** The rule of all types but {@link #types()}. */
  public Rule others() {
    return others;
  }

  /** The properties that any rule reads. */
  public Set<String> properties() {
    Set<String> properties = new TreeSet<>();
    Stream.concat(byType.values().stream(), Stream.of(others))
        .map(Rule::property)
        .filter(Objects::nonNull)
        .forEach(properties::add);
    return properties;
  }
}
