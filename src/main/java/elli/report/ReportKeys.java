package elli.report;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.NodeColumn;
import elli.config.OutputKeys;
import elli.source.Names;
import elli.source.Store;
import elli.traits.CaptionKeys;
import elli.traits.TraitKeys;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The configuration keys of {@code elli.summary} and {@code elli.report}. */
public final class ReportKeys {
  public static final Key<List<String>> CAPTION_PROPERTY = Key.names("captionProperty");
  public static final Key<List<String>> TRAIT_PROPERTIES = namesOrNone("traitProperties");
  public static final Key<List<String>> TRAIT_TYPES = namesOrNone("traitTypes");
  public static final Key<List<String>> PROFILE_PROPERTIES = Key.properties("profileProperties");
  public static final Key<String> TITLE = Key.text("title");
  public static final Key<String> PREVIOUS_PROPERTY = Key.text("previousProperty");
  public static final Key<Boolean> LIST_MEMBERS = Key.flag("listMembers").withDefault(false);

  /** What decides the names of clusters, in a write with {@code clusterLabel} too. */
  public static final List<Key<?>> NAMING =
      List.of(CAPTION_PROPERTY, TRAIT_PROPERTIES, TRAIT_TYPES);

  public static final List<Key<?>> SUMMARY =
      Keys.join(
          Keys.COMMUNITIES,
          List.of(Keys.REPRESENTATIVE_PROPERTY),
          NAMING,
          List.of(PROFILE_PROPERTIES),
          Keys.STORED_GRAPH);
  public static final List<Key<?>> REPORT =
      Keys.join(SUMMARY, List.of(TITLE, PREVIOUS_PROPERTY, LIST_MEMBERS));

  public static final List<Key<?>> LINKS = Keys.join(Keys.COMMUNITIES, Keys.STORED_GRAPH);
  public static final List<Key<?>> COMPARE = Keys.join(LINKS, List.of(PREVIOUS_PROPERTY));

  private ReportKeys() {}

  private static Key<List<String>> namesOrNone(String name) {
    Key<List<String>> names = Key.names(name);
    return Key.of(name, value -> value.equals(List.of()) ? List.of() : names.parser().apply(value));
  }

  /** Refuses properties that the store does not know. */
  public static void checkNames(Store store, Config config) {
    Names.property(store, config, Keys.COMMUNITY_PROPERTY);
    if (config.has(Keys.REPRESENTATIVE_PROPERTY)) {
      Names.property(store, config, Keys.REPRESENTATIVE_PROPERTY);
    }
    checkDescribingNames(store, config);
  }

  /** As {@link #checkNames}, for clusters that are not stored yet. */
  public static void checkDescribingNames(Store store, Config config) {
    if (config.has(PREVIOUS_PROPERTY)) {
      Names.property(store, config, PREVIOUS_PROPERTY);
    }
    if (config.has(TRAIT_PROPERTIES)) {
      Names.listed(store, config, Store.Token.PROPERTY, TRAIT_PROPERTIES);
    }
    if (config.has(TRAIT_TYPES)) {
      Names.listed(store, config, Store.Token.RELATIONSHIP_TYPE, TRAIT_TYPES);
    }
    if (config.has(PROFILE_PROPERTIES)) {
      Names.properties(store, config, PROFILE_PROPERTIES);
    }
    // A list may serve several databases, so one known name is enough.
    if (config.has(CAPTION_PROPERTY)
        && Collections.disjoint(store.names(Store.Token.PROPERTY), config.get(CAPTION_PROPERTY))) {
      Names.properties(store, config, CAPTION_PROPERTY);
    }
  }

  /**
   * The property that marks representatives. That of {@code topicPath} is that of {@code topic}.
   */
  static String flag(Config config) {
    return Objects.requireNonNullElse(
        config.find(Keys.REPRESENTATIVE_PROPERTY),
        stem(config) + NodeColumn.REPRESENTATIVE.suffix());
  }

  static String stem(Config config) {
    return config
        .get(Keys.COMMUNITY_PROPERTY)
        .replaceFirst("(?<=.)" + NodeColumn.PATH.suffix() + "$", "");
  }

  public static List<String> profileKeys(Config config) {
    return Objects.requireNonNullElse(config.find(PROFILE_PROPERTIES), List.of());
  }

  public static CaptionKeys captionKeys(Config config) {
    return new CaptionKeys(Objects.requireNonNullElse(config.find(CAPTION_PROPERTY), List.of()));
  }

  /** Whoever wants no trait from properties wants none at all, unless they name types. */
  public static TraitKeys traitKeys(Config config) {
    Set<String> own = new HashSet<>(OutputKeys.of(config, Keys.COMMUNITY_PROPERTY).all());
    own.add(stem(config));
    Stream.of(PREVIOUS_PROPERTY, Keys.SEED_PROPERTY)
        .filter(config::has)
        .forEach(key -> own.add(config.get(key)));
    List<String> all = List.of(Keys.ALL);
    List<String> properties = Objects.requireNonNullElse(config.find(TRAIT_PROPERTIES), all);
    List<String> types =
        Objects.requireNonNullElse(
            config.find(TRAIT_TYPES), properties.isEmpty() ? List.of() : all);
    return new TraitKeys(Set.copyOf(properties), Set.copyOf(types), own)
        .clusteredOn(
            Objects.requireNonNullElse(config.find(Keys.FEATURE_PROPERTIES), List.of()),
            Objects.requireNonNullElse(config.find(Keys.TEXT_PROPERTIES), List.of()));
  }
}
