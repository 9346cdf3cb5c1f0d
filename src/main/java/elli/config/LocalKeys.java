package elli.config;

import elli.graph.Graph;
import java.util.List;

/** The keys of the procedures that answer for single nodes. */
public final class LocalKeys {
  public static final Key<List<?>> TARGET_NODES = Key.list("targetNodes");

  /** In seconds. */
  public static final Key<Double> MAX_AGE = Key.number("maxAge").withDefault(600.0);

  public static final Key<List<?>> SOURCE_NODES = Key.list("sourceNodes");
  public static final Key<Integer> TOP_K = Key.count("topK", 0, Graph.MAX_NODES).withDefault(100);
  public static final Key<Integer> MAX_GROUP_SIZE = ShapeKeys.MAX_CLUSTER_SIZE.withDefault(1000);

  public static final List<Key<?>> ASSIGN =
      Keys.join(List.of(TARGET_NODES, MAX_AGE), Keys.COMMUNITIES, Keys.STORED_GRAPH);

  public static final List<Key<?>> AROUND =
      Keys.join(List.of(SOURCE_NODES, TOP_K, MAX_GROUP_SIZE), Keys.STORED_GRAPH);

  private LocalKeys() {}
}
