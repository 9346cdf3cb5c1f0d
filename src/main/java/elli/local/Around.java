package elli.local;

import elli.around.Edges;
import elli.around.Growth;
import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.LocalKeys;
import elli.run.Run;
import elli.runtime.ElliException;
import elli.source.Link;
import elli.source.LocalGraph;
import elli.source.Vicinity;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;

/** One call of {@code elli.around}. */
public final class Around {
  /** A node with more relationships of one type is a hub, unless the group may be larger. */
  private static final int HUB_DEGREE = 1000;

  /** An edge in its arrays, and the node at its end with an offer. */
  private static final int EDGE_BYTES = 160;

  private static final int STEP_BYTES = 1 << 20;

  private final LocalGraph graph;
  private final int limit;
  private final LongConsumer reserve;
  private long unreserved;

  private Around(LocalGraph graph, int limit, LongConsumer reserve) {
    this.graph = graph;
    this.limit = limit;
    this.reserve = reserve;
  }

  /** The rows for the {@link LocalKeys#AROUND} keys. */
  public static List<Growth.Row> rows(Run run, Vicinity vicinity) {
    Config config = run.config();
    refuseFeatures(config);
    LongConsumer reserve = bytes -> run.reserve(bytes, "lower `maxClusterSize` and `topK`");
    LocalGraph graph = new LocalGraph(run.database(), vicinity, config, run.job(), reserve);
    long[] sources = graph.members(LocalKeys.SOURCE_NODES);
    int maxSize = config.get(LocalKeys.MAX_GROUP_SIZE);
    if (sources.length > maxSize) {
      throw new ElliException(
          String.format(
              Locale.ROOT,
              "The group holds its %,d `sourceNodes`, but `maxClusterSize` is %,d. Raise it.",
              sources.length,
              maxSize));
    }
    Around around = new Around(graph, Math.max(HUB_DEGREE, maxSize), reserve);
    return Growth.around(around::edges, sources, maxSize, config.get(LocalKeys.TOP_K));
  }

  private static void refuseFeatures(Config config) {
    for (Key<?> key : List.of(Keys.FEATURE_PROPERTIES, Keys.TEXT_PROPERTIES)) {
      if (config.has(key)) {
        throw new ElliException(
            ("`elli.around` reads only what is linked to its sources, and `%s` links nothing."
                    + " Remove it, or give a `vectorProperty` to find nodes that are alike.")
                .formatted(key.name()));
      }
    }
  }

  /** A node's edges, each less what repels its ends. */
  private Edges edges(long node) {
    LocalGraph.Links links = graph.links(node, limit);
    List<Link> listed = links.listed();
    long[] ends = new long[listed.size()];
    double[] weights = new double[ends.length];
    double degree = links.unlisted();
    double weight = 0;
    int count = 0;
    for (int at = 0; at < ends.length; at++) {
      weight += listed.get(at).weight();
      if (at + 1 == ends.length || listed.get(at + 1).node() != listed.get(at).node()) {
        if (weight > 0) {
          ends[count] = listed.get(at).node();
          weights[count++] = weight;
          degree += weight;
        }
        weight = 0;
      }
    }
    unreserved += EDGE_BYTES * (count + 1L);
    if (unreserved > STEP_BYTES) {
      reserve.accept(unreserved);
      unreserved = 0;
    }
    return new Edges(
        graph.isMember(node), Arrays.copyOf(ends, count), Arrays.copyOf(weights, count), degree);
  }
}
