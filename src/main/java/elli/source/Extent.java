package elli.source;

import elli.config.Config;
import elli.config.Keys;
import elli.graph.Aggregation;

/** What is known of a graph's size before it is read. */
public record Extent(Size least, Size most) {
  /** The extent of this many relationships under the configuration's weights and aggregation. */
  public static Extent of(long nodes, long relationships, Config config) {
    return between(nodes, relationships, nodes, relationships, config);
  }

  static Extent between(
      long leastNodes, long leastLinks, long mostNodes, long mostLinks, Config config) {
    boolean weighted = config.has(Keys.WEIGHT_PROPERTY);
    boolean summed = config.get(Keys.AGGREGATION) == Aggregation.SUM;
    return new Extent(
        new Size(leastNodes, leastLinks, weighted),
        new Size(mostNodes, mostLinks, weighted || summed));
  }
}
