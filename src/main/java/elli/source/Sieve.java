package elli.source;

import elli.config.Condition;
import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.runtime.ElliException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The conditions on one label or type. It counts what passes, so that it can say which of them left
 * nothing. One thread uses it.
 */
public final class Sieve {
  private final List<Condition> conditions;
  private final long[] met;
  private long seen;
  private long passed;

  Sieve(List<Condition> conditions) {
    this.conditions = conditions;
    this.met = new long[conditions.size()];
  }

  /** The entries of a filter, whose labels or types and properties the store must know. */
  static List<Condition> conditions(
      Store store, Config config, Key<Condition.Filter> key, Store.Token owners) {
    List<Condition> all = config.has(key) ? config.get(key).conditions() : List.of();
    for (Condition condition : Names.isPlanned(config) ? List.<Condition>of() : all) {
      if (!condition.owner().equals(Keys.ALL)) {
        store.require(owners, key, condition.owner());
      }
      store.requireOn(owners, condition.owner(), key, condition.property());
    }
    return all;
  }

  /** Whether everything passes. */
  public boolean isOpen() {
    return conditions.isEmpty();
  }

  /** The properties that it looks at. */
  public List<String> properties() {
    return conditions.stream().map(Condition::property).toList();
  }

  /**
   * Whether a relationship passes.
   *
   * @param values its value of a property, or null
   * @param subject names it in an error
   */
  public boolean admits(Function<String, @Nullable Object> values, Supplier<String> subject) {
    boolean all = true;
    for (int entry = 0; entry < met.length; entry++) {
      all &= meets(entry, values.apply(conditions.get(entry).property()), subject);
    }
    note(1, all ? 1 : 0);
    return all;
  }

  /** Whether a value of one of the {@link #properties} meets its condition. */
  boolean meets(int entry, @Nullable Object value, Supplier<String> subject) {
    boolean holds = conditions.get(entry).holds(value, subject);
    met[entry] += holds ? 1 : 0;
    return holds;
  }

  /** Counts so many that were tested, of which some met all conditions. */
  void note(long tested, long passing) {
    seen += tested;
    passed += passing;
  }

  /**
   * A sentence for each sieve that let nothing through. If nothing at all is left, they are an
   * error.
   *
   * @param things what was tested, such as "nodes"
   */
  static List<String> emptied(List<Sieve> sieves, String things, boolean nothingIsLeft) {
    List<String> sentences = new ArrayList<>();
    for (Sieve sieve : sieves) {
      if (sieve.seen > 0 && sieve.passed == 0) {
        sentences.add(sieve.blame(things));
      }
    }
    if (nothingIsLeft && !sentences.isEmpty()) {
      throw new ElliException(String.join(" ", sentences) + " Nothing is left, so widen it.");
    }
    return sentences;
  }

  private String blame(String things) {
    boolean alone = Arrays.stream(met).anyMatch(count -> count == 0);
    return String.format(
        Locale.ROOT,
        "None of the %,d %s meets %s%s.",
        seen,
        things,
        IntStream.range(0, met.length)
            .filter(entry -> alone ? met[entry] == 0 : met[entry] < seen)
            .mapToObj(entry -> conditions.get(entry).place())
            .collect(Collectors.joining(alone ? " or " : " and ")),
        alone ? "" : " at once");
  }
}
