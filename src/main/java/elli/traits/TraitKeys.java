package elli.traits;

import elli.config.Keys;
import elli.config.NodeColumn;
import elli.config.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The properties and relationship types in which traits are sought. One thread uses it. */
public final class TraitKeys {
  /** What a write adds to the name of its property, for the others that it writes. */
  private static final List<String> SUFFIXES =
      Stream.of(NodeColumn.values())
          .map(NodeColumn::suffix)
          .filter(suffix -> !suffix.isEmpty())
          .toList();

  /** The columns that the command line's result always has, and those that it may have. */
  private static final List<String> RESULT = List.of("cluster", "representative", "conductance");

  private static final List<String> FURTHER_RESULT =
      List.of("path", "confidence", "memberships", "outlierScore");

  private static final Pattern SPACE = Pattern.compile("\\s");

  private final Set<String> features = new HashSet<>();
  private final Set<String> texts = new HashSet<>();
  private final Words words = new Words();
  private final Set<String> properties;
  private final Set<String> types;
  private final Set<String> own;
  private final Map<String, Boolean> secrets = new HashMap<>();

  /**
   * @param properties {@link Keys#ALL} stands for those that hold no clustering and no secret
   * @param types {@link Keys#ALL} stands for all
   * @param own the properties of the clustering that is described
   */
  public TraitKeys(Set<String> properties, Set<String> types, Set<String> own) {
    this.properties = properties;
    this.types = types;
    this.own = own;
  }

  /**
   * These keys, for clusters that were found by some properties.
   *
   * @param textNames those whose words count in place of their values
   */
  public TraitKeys clusteredOn(List<String> featureNames, List<String> textNames) {
    TraitKeys keys = new TraitKeys(properties, types, own);
    keys.features.addAll(featureNames);
    keys.texts.addAll(textNames);
    return keys;
  }

  boolean wasClusteredOn(String key) {
    return features.contains(key) || isText(key);
  }

  public boolean isText(String key) {
    return texts.contains(key);
  }

  /** Visits the words of a text, but not those of an address, a key or the like within it. */
  void words(String text, Consumer<String> visitor) {
    for (String run : SPACE.split(text, -1)) {
      if (run.chars().allMatch(Character::isLetter) || !Secrets.looksSecret(run)) {
        words.split(run, visitor);
      }
    }
  }

  /** Whether a value of this key can make a difference to the traits. */
  public boolean reads(String key) {
    return properties.contains(Keys.ALL) || names(key);
  }

  Set<String> own() {
    return own;
  }

  /** Whether the caller asked for this very property. */
  boolean names(String key) {
    return properties.contains(key);
  }

  boolean followsAny() {
    return !types.isEmpty();
  }

  /** Whether a neighbour by a relationship of this type can be a trait. */
  boolean follows(String type) {
    return types.contains(Keys.ALL) || types.contains(type);
  }

  /** Whether to look at this property of a node that has the keys {@code present}. */
  boolean allows(String key, Object value, Set<String> present) {
    if (own.contains(key) || !reads(key)) {
      return false;
    }
    // That `emailVerified` is true gives nothing away.
    return names(key)
        || (!isWritten(key, present)
            && (value instanceof Boolean || !secrets.computeIfAbsent(key, Secrets::namesASecret)));
  }

  /** False for a value of the form of an identifier or credential, unless the caller asked. */
  boolean mayShow(Fact fact) {
    boolean isSecret =
        (fact.value() instanceof String text && Secrets.looksSecret(text))
            || (fact.value() instanceof Range range && range.hasSecretEnd());
    return !isSecret || names(fact.key());
  }

  /** Whether an earlier write left the key, as its companions show. */
  private static boolean isWritten(String key, Set<String> present) {
    if ((RESULT.contains(key) || FURTHER_RESULT.contains(key)) && present.containsAll(RESULT)) {
      return true;
    }
    for (String suffix : SUFFIXES) {
      if (key.endsWith(suffix)
          && present.contains(key.substring(0, key.length() - suffix.length()))) {
        return true;
      }
    }
    return present.contains(key + NodeColumn.REPRESENTATIVE.suffix())
        || present.contains(key + NodeColumn.CONDUCTANCE.suffix());
  }
}
