package elli.source;

import elli.config.CypherValues;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nodes that stand for clusters, as a store holds them, and the names of their parts. */
public final class ClusterNodes {
  public static final String LABEL = "ElliCluster";

  public static final String IN_COMMUNITY = "IN_COMMUNITY";
  public static final String HAS_PARENT = "HAS_PARENT";
  public static final String LINKED_TO = "LINKED_TO";

  /** The property whose clusters the nodes of a label stand for. */
  public static final String OWNER = "communityProperty";

  public static final String ID = "communityId";
  public static final String LEVEL = "level";
  public static final String LEAF = "leaf";
  public static final String RETIRED = "retired";
  public static final String CUSTOM_NAME = "customName";

  /** The properties without which {@link #place} cannot tell. */
  public static final List<String> PLACE = List.of(ID, LEVEL, LEAF);

  /**
   * What a cluster is known by from one write to the next. A leaf's level is no part of that, since
   * a hierarchy may grow deeper.
   *
   * @param level -1 for a leaf
   */
  public record Place(long level, long id) {
    public static Place of(long level, boolean isLeaf, long id) {
      return new Place(isLeaf ? -1 : level, id);
    }
  }

  private final NodeIds nodes;
  private final List<Map<String, Object>> values = new ArrayList<>();

  /** Reads the nodes' places and owners, and those properties. */
  public ClusterNodes(Store store, NodeIds nodes, List<String> properties, Job job) {
    this.nodes = nodes;
    nodes.ids().forEach(id -> values.add(new HashMap<>()));
    Set<String> wanted = new HashSet<>(properties);
    wanted.addAll(List.of(OWNER, ID, LEVEL, LEAF, RETIRED, CUSTOM_NAME));
    for (String property : nodes.count() == 0 ? Set.<String>of() : wanted) {
      store.readProperty(
          nodes,
          property,
          job,
          (index, value) -> values.get(index).compute(property, (same, absent) -> value));
    }
  }

  /** The nodes with the label, which the store need not know. */
  public static NodeIds labelled(Store store, String label, Job job) {
    return store.names(Store.Token.LABEL).contains(label)
        ? store.nodes(List.of(label), job)
        : NodeIds.NONE;
  }

  /** Those that stand for the clusters in a property now, under any label. */
  public static ClusterNodes of(Store store, String property, Job job) {
    NodeIds all = store.clusterNodes(job);
    BitSet own = new BitSet();
    store.readProperty(all, OWNER, job, (index, value) -> own.set(index, property.equals(value)));
    return new ClusterNodes(store, all.filter(id -> own.get(all.indexOf(id))), List.of(), job);
  }

  public NodeIds nodes() {
    return nodes;
  }

  public int count() {
    return nodes.count();
  }

  public Map<String, Object> values(int index) {
    return values.get(index);
  }

  /** Null for a node that lacks what ELLI gives each of its own. */
  public static @Nullable Place place(Map<String, Object> values) {
    return values.get(ID) instanceof Long id
            && values.get(LEVEL) instanceof Long level
            && values.get(LEAF) instanceof Boolean isLeaf
        ? Place.of(level, isLeaf, id)
        : null;
  }

  /** The name that a user has given, or null. */
  public static @Nullable String customName(Map<String, Object> values) {
    Object name = values.get(CUSTOM_NAME);
    return name == null || CypherValues.isList(name) || name.toString().isBlank()
        ? null
        : name.toString();
  }

  public long level(int index) {
    return values(index).get(LEVEL) instanceof Long level ? level : -1;
  }

  /** Each node's parent, which is on a lower level; -1 if it has none. */
  public int[] parents(Store store, Job job) {
    int[] parents = new int[count()];
    Arrays.fill(parents, -1);
    long[] levels = IntStream.range(0, count()).mapToLong(this::level).distinct().toArray();
    for (long level :
        store.names(Store.Token.RELATIONSHIP_TYPE).contains(HAS_PARENT) ? levels : new long[0]) {
      NodeIds children = nodes.filter(id -> level(nodes.indexOf(id)) == level);
      store.readNeighbors(
          children,
          List.of(HAS_PARENT),
          job,
          (child, type, id) -> {
            int other = nodes.indexOf(id);
            if (other >= 0 && level(other) < level) {
              parents[nodes.indexOf(children.id(child))] = other;
            }
          });
    }
    return parents;
  }

  /** Visits each node that points to one of these as its cluster. */
  public void readMembers(Store store, Job job, Store.NeighborVisitor visitor) {
    if (count() > 0 && store.names(Store.Token.RELATIONSHIP_TYPE).contains(IN_COMMUNITY)) {
      store.readNeighbors(nodes, List.of(IN_COMMUNITY), job, visitor);
    }
  }
}
