package elli.source;

import elli.config.Condition;
import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.Spelling;
import elli.runtime.ElliException;
import elli.source.Store.Token;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Checks the names in a configuration against those that a store knows. */
public final class Names {
  private Names() {}

  /** The labels that {@code key} lists; empty for all. */
  static List<String> labels(Store store, Config config, Key<List<String>> key) {
    return listed(store, config, Token.LABEL, key);
  }

  /** The selected relationship types, and their weights. */
  static Store.Filter filter(Store store, Config config) {
    List<String> types = listed(store, config, Token.RELATIONSHIP_TYPE, Keys.RELATIONSHIP_TYPES);
    List<Condition> conditions =
        Sieve.conditions(store, config, Keys.RELATIONSHIP_FILTER, Token.RELATIONSHIP_TYPE);
    Store.Filter filter = new Store.Filter(types, new Weights(config, conditions));
    require(store, config, Token.RELATIONSHIP_TYPE, Keys.WEIGHT_PROPERTY, filter.weights().types());
    for (String type : filter.weights().types()) {
      if (!types.isEmpty() && !types.contains(type)) {
        throw new ElliException(
            "%s the type `%s`, which `relationshipTypes` leaves out."
                    .formatted(
                        conditions.stream().anyMatch(each -> each.owner().equals(type))
                            ? "`relationshipFilter` names"
                            : "`relationshipWeightProperty` weighs",
                        type)
                + " Add it there, or remove it here.");
      }
    }
    if (!isPlanned(config)) {
      store.requireWeights(filter);
    }
    return filter;
  }

  /** The value of {@code key}, which must be a node property that the store knows. */
  public static String property(Store store, Config config, Key<String> key) {
    require(store, config, Token.PROPERTY, key, List.of(config.get(key)));
    return config.get(key);
  }

  /** As {@link #property}, for a list of them. */
  public static List<String> properties(Store store, Config config, Key<List<String>> key) {
    require(store, config, Token.PROPERTY, key, config.get(key));
    return config.get(key);
  }

  /** The names that {@code key} lists, which the store must know; empty for all. */
  public static List<String> listed(
      Store store, Config config, Token token, Key<List<String>> key) {
    List<String> names = config.get(key);
    require(
        store, config, token, key, names.stream().filter(name -> !name.equals(Keys.ALL)).toList());
    return names.contains(Keys.ALL) ? List.of() : names;
  }

  private static void require(
      Store store, Config config, Token token, Key<?> key, Collection<String> names) {
    if (!isPlanned(config)) {
      names.forEach(name -> store.require(token, key, name));
    }
  }

  /** An estimate from counts is about a graph that need not be stored yet. */
  static boolean isPlanned(Config config) {
    return config.has(Keys.NODE_COUNT);
  }

  /** The error for a name that is none of those {@code known}. */
  public static ElliException unknown(Token token, Key<?> key, String name, Set<String> known) {
    return new ElliException(
        "`%s` names the %s `%s`, which the database does not have.%s"
            .formatted(
                key.name(),
                token.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                name,
                Spelling.suggestion(name, new TreeSet<>(known))));
  }
}
