package elli.source;

import elli.config.CypherValues;
import elli.config.ValueKind;
import elli.graph.Tokens;
import elli.runtime.ElliException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the values of a feature or a text became numbers or tokens, to take one more in the same way.
 *
 * @param kind that of the first value
 * @param tokens null if it has numbers
 * @param vocabulary the column of each token that members share
 * @param origins what is taken from each of a value's numbers
 * @param srid that of its points
 */
public record Coding(
    String name,
    ValueKind kind,
    Tokens.@Nullable Kind tokens,
    Map<String, Integer> vocabulary,
    double[] origins,
    int srid) {
  /** An entry of a map with a string and a boxed number, apart from the characters. */
  private static final int TOKEN_BYTES = 104;

  static boolean isMissing(Object value) {
    return ValueKind.isMissing(value) || (value instanceof String text && text.isBlank());
  }

  /**
   * Whether values of these kinds can be one feature. A list of one number serves as that number.
   */
  static boolean areAlike(ValueKind one, ValueKind other) {
    return one == other || (isNumeric(one) && isNumeric(other));
  }

  private static boolean isNumeric(ValueKind kind) {
    return kind == ValueKind.NUMBER || kind == ValueKind.VECTOR;
  }

  /** A node's numbers; null if it has none. */
  public float @Nullable [] numbers(LocalGraph graph, long node) {
    Object value = value(graph, node);
    return value == null ? null : NumberColumn.numbers(value, this, () -> graph.describe(node));
  }

  /** A node's counts of the tokens in the vocabulary, by rising column. */
  public Map<Integer, Double> counts(LocalGraph graph, long node) {
    Object value = value(graph, node);
    return value == null || tokens == null
        ? Map.of()
        : TokenColumn.counts(value, tokens, vocabulary);
  }

  private @Nullable Object value(LocalGraph graph, long node) {
    Object value = graph.value(node, name);
    if (value == null || isMissing(value)) {
      return null;
    }
    ValueKind own = ValueKind.of(value);
    if (tokens == Tokens.Kind.WORDS
        ? own != ValueKind.STRING && own != ValueKind.TAGS
        : !areAlike(own, kind)) {
      throw new ElliException(
          "%s has %s in `%s`, where other nodes have %s. Store a value of that type."
              .formatted(graph.describe(node), CypherValues.describe(value), name, kind.noun()));
    }
    return value;
  }

  /** The heap that it takes. */
  public long bytes() {
    return Double.BYTES * (long) origins.length
        + vocabulary.keySet().stream().mapToLong(token -> TOKEN_BYTES + 2L * token.length()).sum();
  }
}
