package elli.sink;

import elli.config.Config;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a write leaves on each node, whatever carries it to the database.
 *
 * @param minSize the members of a smaller cluster count as set aside
 */
public record WrittenValues(OutputKeys keys, int minSize, Clustering clustering) {
  public static WrittenValues of(OutputKeys keys, Config config, Clustering clustering) {
    int minSize = Objects.requireNonNullElse(config.find(Keys.MIN_COMMUNITY_SIZE), 1);
    return new WrittenValues(keys, minSize, clustering);
  }

  /** The node's value for one of {@link OutputKeys#names()}, or null if it loses that property. */
  public @Nullable Object value(OutputKeys.Part part, int node) {
    Cluster cluster = clustering.clusterOf(node);
    if (cluster == null || cluster.size() < minSize) {
      return null;
    }
    return switch (part) {
      case COMMUNITY -> Long.valueOf(cluster.id());
      case REPRESENTATIVE -> Boolean.valueOf(cluster.representative() == node);
      case CONDUCTANCE -> Double.valueOf(cluster.conductance());
      case PATH -> clustering.path(node);
    };
  }
}
