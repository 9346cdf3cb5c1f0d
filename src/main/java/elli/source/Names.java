package elli.source;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.Spelling;
import elli.runtime.ElliException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Checks the names in a configuration against those that the database knows. */
public final class Names {
  private Names() {}

  /** The selected labels; empty for all. */
  static List<String> labels(Transaction transaction, Config config) {
    return selected(
        config,
        Keys.NODE_LABELS,
        "label",
        transaction::getAllLabels,
        transaction::getAllLabelsInUse,
        Label::name);
  }

  /** The selected relationship types; empty for all. */
  static List<String> types(Transaction transaction, Config config) {
    return selected(
        config,
        Keys.RELATIONSHIP_TYPES,
        "relationship type",
        transaction::getAllRelationshipTypes,
        transaction::getAllRelationshipTypesInUse,
        RelationshipType::name);
  }

  /** The value of {@code key}, which must be a property key that the database knows. */
  public static String property(Transaction transaction, Config config, Key<String> key) {
    String name = config.get(key);
    Set<String> known = collect(transaction.getAllPropertyKeys(), Function.identity());
    if (!known.contains(name) && !isImagined(config)) {
      throw unknown(key, "property", name, known);
    }
    return name;
  }

  private static <T> List<String> selected(
      Config config,
      Key<List<String>> key,
      String kind,
      Supplier<Iterable<T>> all,
      Supplier<Iterable<T>> visible,
      Function<T, String> nameOf) {
    List<String> names = config.get(key);
    Set<String> known = config.has(key) ? collect(all.get(), nameOf) : Set.of();
    for (String name : names) {
      if (!name.equals(Keys.ALL) && !known.contains(name) && !isImagined(config)) {
        throw unknown(key, kind, name, collect(visible.get(), nameOf));
      }
    }
    return names.contains(Keys.ALL) ? List.of() : names;
  }

  /** An estimate from counts is about a graph that need not be stored yet. */
  private static boolean isImagined(Config config) {
    return config.has(Keys.NODE_COUNT);
  }

  private static <T> Set<String> collect(Iterable<T> tokens, Function<T, String> nameOf) {
    Set<String> names = new TreeSet<>();
    tokens.forEach(token -> names.add(nameOf.apply(token)));
    return names;
  }

  private static ElliException unknown(Key<?> key, String kind, String name, Set<String> known) {
    return new ElliException(
        "`%s` names the %s `%s`, which the database does not have.%s"
            .formatted(key.name(), kind, name, Spelling.suggestion(name, known)));
  }
}
