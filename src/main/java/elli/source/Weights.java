package elli.source;

import elli.config.Condition;
import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.config.NegativeWeights;
import elli.runtime.ElliException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the relationships of each type weigh, the same from every store. */
public final class Weights {
  /**
   * How relationships of one type are weighed.
   *
   * @param type empty where relationships have none
   * @param property null if none is read
   * @param absent the weight without a value; null if that is an error
   * @param sieve which of them are read at all
   */
  public record Rule(
      String type,
      @Nullable String property,
      @Nullable Double absent,
      NegativeWeights negative,
      Sieve sieve) {
    private Rule forType(String other) {
      return new Rule(other, property, absent, negative, sieve);
    }

    /**
     * The weight for this value of the property. It is negative for a relationship that repels or
     * is left out, and NaN for one to refuse.
     */
    public double weigh(@Nullable Object value) {
      if (value == null) {
        return absent == null ? Double.NaN : absent;
      }
      return value instanceof Number number ? weigh(number.doubleValue()) : Double.NaN;
    }

    /** As {@link #weigh(Object)}, for a value that is a number. */
    public double weigh(double value) {
      boolean usable = Double.isFinite(value) && (value >= 0 || negative != NegativeWeights.ERROR);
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
                        ? " To leave negative ones out, set `negativeWeights: 'ignore'`; to let"
                            + " them speak for different clusters, `negativeWeights: 'repel'`."
                        : ""));
      }
      return new ElliException(
          "%s has %s in `%s`. Weights must be numbers; convert it with toFloat()."
              .formatted(subject, found, property));
    }
  }

  private final Map<String, Rule> byType = new TreeMap<>();
  private final Rule others;

  /** {@code conditions} are those of {@code relationshipFilter}. */
  Weights(Config config, List<Condition> conditions) {
    Map<String, Object> given =
        Objects.requireNonNullElse(config.find(Keys.WEIGHT_PROPERTY), Map.of());
    Function<String, Rule> ruleOf =
        type ->
            rule(
                type,
                given.getOrDefault(type, given.getOrDefault(Keys.ALL, 1.0)),
                config,
                conditions.stream()
                    .filter(each -> each.owner().equals(type) || each.owner().equals(Keys.ALL))
                    .toList());
    Stream.concat(given.keySet().stream(), conditions.stream().map(Condition::owner))
        .filter(type -> !type.equals(Keys.ALL))
        .forEach(type -> byType.computeIfAbsent(type, ruleOf));
    others = ruleOf.apply(Keys.ALL);
  }

  /** The rule for a property's name, or for a constant. */
  static Rule rule(String type, Object weight, Config config, List<Condition> conditions) {
    Sieve sieve = new Sieve(conditions);
    NegativeWeights negative = config.get(Keys.NEGATIVE_WEIGHTS);
    return weight instanceof String property
        ? new Rule(type, property, config.find(Keys.DEFAULT_WEIGHT), negative, sieve)
        : new Rule(type, null, ((Number) weight).doubleValue(), negative, sieve);
  }

  /** The types that have a rule of their own. */
  public Set<String> types() {
    return byType.keySet();
  }

  public Rule of(String type) {
    Rule own = byType.get(type);
    return own != null ? own : others.forType(type);
  }

  /** The sieves that may leave something out. */
  public List<Sieve> sieves() {
    return rules().map(Rule::sieve).filter(sieve -> !sieve.isOpen()).toList();
  }

  private Stream<Rule> rules() {
    return Stream.concat(byType.values().stream(), Stream.of(others));
  }

  /** The properties that any rule takes weights from. */
  public Set<String> properties() {
    Set<String> properties = new TreeSet<>();
    rules().map(Rule::property).filter(Objects::nonNull).forEach(properties::add);
    return properties;
  }
}
