package elli.source;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.ShapeKeys;
import elli.runtime.ElliException;
import elli.runtime.Job;
import org.jspecify.annotations.Nullable;

/** Reads and checks the members' {@code nodeWeightProperty}. */
final class NodeWeights {
  private NodeWeights() {}

  /** Null without that key. */
  static double @Nullable [] read(Store store, Config config, NodeIds members, Job job) {
    if (!config.has(ShapeKeys.NODE_WEIGHT_PROPERTY)) {
      return null;
    }
    String property = Names.property(store, config, ShapeKeys.NODE_WEIGHT_PROPERTY);
    double[] weights = new double[members.count()];
    store.readProperty(
        members,
        property,
        job,
        (index, value) -> {
          if (!(value instanceof Number number && CypherValues.isWeight(number))) {
            throw new ElliException(
                "%s has %s in `%s`. Under `nodeWeightProperty` every selected node needs a finite number that is not negative."
                    .formatted(
                        store.describe(members.id(index)),
                        value == null ? "no value" : CypherValues.describe(value),
                        property));
          }
          weights[index] = number.doubleValue();
        });
    return weights;
  }
}
