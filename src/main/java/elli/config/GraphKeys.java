package elli.config;

import elli.pipeline.Objective;
import elli.runtime.ElliException;
import java.util.List;

/** Refuses keys that contradict each other on which graph is read. */
public final class GraphKeys {
  private GraphKeys() {}

  public static void check(Config config) {
    for (Key<?> key : VectorKeys.ALL) {
      if (differs(config, key) && !config.has(Keys.VECTOR_PROPERTY)) {
        throw new ElliException(
            "`" + key.name() + "` needs a `vectorProperty` to search. Add one.");
      }
    }
    if (config.has(Keys.VECTOR_PROPERTY)) {
      checkVectors(config);
    } else if (config.has(Keys.PAIRS)) {
      refuseBeside(
          config,
          Keys.PAIRS,
          Keys.RELATIONSHIP_TYPES,
          Keys.SEPARATE_TYPES,
          Keys.WEIGHT_PROPERTY,
          Keys.RELATIONSHIP_FILTER);
    } else {
      requireWeights(config, Keys.NEGATIVE_WEIGHTS);
      requireWeights(config, Keys.WEIGHT_MEANING);
    }
    if (config.has(Keys.FEATURE_WEIGHT)
        && !config.has(Keys.FEATURE_PROPERTIES)
        && !config.has(Keys.TEXT_PROPERTIES)) {
      throw new ElliException(
          "`featureWeight` needs `featureProperties` or `textProperties` to weigh. Add them.");
    }
    checkValues(config);
    if (config.has(Keys.THROUGH) && !config.has(Keys.NODES) && !config.has(Keys.NODE_COUNT)) {
      checkThrough(config);
    }
  }

  /** Whether each type counts for what it says. Constant weights are the user's own balance. */
  public static boolean separatesTypes(Config config) {
    if (config.has(Keys.SEPARATE_TYPES)) {
      return config.get(Keys.SEPARATE_TYPES);
    }
    return !config.has(Keys.WEIGHT_PROPERTY)
        || config.get(Keys.WEIGHT_PROPERTY).values().stream().noneMatch(Number.class::isInstance);
  }

  private static void checkValues(Config config) {
    if (Boolean.TRUE.equals(config.find(Keys.SEPARATE_TYPES))
        && config.has(Keys.OBJECTIVE)
        && config.get(Keys.OBJECTIVE) != Objective.COMMUNITIES) {
      throw new ElliException(
          "Conductance is that of all relationships added up, so `separateTypes` needs `objective`"
              + " 'communities'.");
    }
    if (config.get(Keys.NEGATIVE_WEIGHTS) == NegativeWeights.REPEL
        && config.get(Keys.WEIGHT_MEANING) == WeightMeaning.DISTANCE) {
      throw new ElliException(
          "A distance cannot be negative, so `weightMeaning: 'distance'` leaves nothing for"
              + " `negativeWeights: 'repel'`. Remove one of them.");
    }
    if (config.has(Keys.TEXT_PROPERTIES) && config.has(Keys.FEATURE_PROPERTIES)) {
      for (String name : config.get(Keys.TEXT_PROPERTIES)) {
        if (config.get(Keys.FEATURE_PROPERTIES).contains(name)) {
          throw new ElliException(
              "The property `%s` is in both `featureProperties` and `textProperties`. It is a category or a text: remove it from one."
                  .formatted(name));
        }
      }
    }
  }

  private static void requireWeights(Config config, Key<?> key) {
    if (differs(config, key) && Keys.weightProperties(config).isEmpty()) {
      throw new ElliException(
          "`%s` has no effect, since no weights are read. Name their property in"
                  .formatted(key.name())
              + " `relationshipWeightProperty`.");
    }
  }

  private static void checkVectors(Config config) {
    refuseBeside(
        config,
        Keys.VECTOR_PROPERTY,
        Keys.RELATIONSHIP_TYPES,
        Keys.SEPARATE_TYPES,
        Keys.WEIGHT_PROPERTY,
        Keys.NEGATIVE_WEIGHTS,
        Keys.WEIGHT_MEANING,
        Keys.RELATIONSHIP_FILTER,
        Keys.PAIRS);
    for (Key<?> key : List.of(Keys.THROUGH, Keys.FEATURE_PROPERTIES, Keys.TEXT_PROPERTIES)) {
      if (config.has(key)) {
        throw new ElliException(
            ("`vectorProperty` clusters by one vector alone, so `%s` has no effect beside it. To"
                    + " use the vector together with more, list it in `featureProperties`.")
                .formatted(key.name()));
      }
    }
  }

  /** A selected node is a member, so some nodes must be left to connect. */
  private static void checkThrough(Config config) {
    List<String> members = config.get(Keys.NODE_LABELS);
    List<String> through = config.get(Keys.THROUGH);
    if (members.contains(Keys.ALL) && (!config.has(Keys.PAIRS) || through.contains(Keys.ALL))) {
      throw new ElliException(
          "`through` names the nodes that connect the selected ones, but all nodes are selected."
              + " Say which to cluster with `nodeLabels` or `nodes`.");
    }
    for (String label : through) {
      if (members.contains(label)) {
        throw new ElliException(
            ("`%s` is in both `nodeLabels` and `through`. A selected node is clustered, and its"
                    + " relationships count anyway. Remove the label from one of them.")
                .formatted(label));
      }
    }
  }

  private static void refuseBeside(Config config, Key<?> replacement, Key<?>... keys) {
    for (Key<?> key : keys) {
      if (differs(config, key)) {
        throw new ElliException(
            "`%s` has no effect beside `%s`, which supplies the edges. Remove one of them."
                .formatted(key.name(), replacement.name()));
      }
    }
  }

  /** Whether the key has a value other than its default. */
  private static boolean differs(Config config, Key<?> key) {
    return config.has(key) && !config.get(key).equals(key.fallback());
  }
}
