package elli.source;

import elli.config.CypherValues;
import elli.runtime.ElliException;
import org.jspecify.annotations.Nullable;

/** The errors for a weight that cannot be used, the same from every source. */
public final class Weights {
  private Weights() {}

  /** The error for {@code subject}, such as "Relationship 5:…:17 (:RATED)", with this weight. */
  public static ElliException invalid(String subject, String property, @Nullable Object weight) {
    if (weight == null) {
      return new ElliException(
          "%s has no `%s`. Give it one, or set `defaultWeight`.".formatted(subject, property));
    }
    String found = CypherValues.describe(weight);
    if (weight instanceof Number) {
      return new ElliException(
          "%s has weight %s. Weights must be finite and non-negative.".formatted(subject, found));
    }
    return new ElliException(
        "%s has %s in `%s`. Weights must be numbers; convert it with toFloat()."
            .formatted(subject, found, property));
  }
}
