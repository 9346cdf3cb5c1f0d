package elli.config;

import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.pipeline.Share;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that are stored for each node, in every sink. A new one is a new row here. */
@SuppressWarnings("ImmutableEnumChecker") // Keys, functions and boxed values do not change.
public enum NodeColumn {
  COMMUNITY(null, "", Type.INTEGER, (all, cluster, node) -> cluster.id(), Long.MIN_VALUE),
  REPRESENTATIVE(
      "representativeProperty",
      "Representative",
      Type.FLAG,
      (all, cluster, node) -> cluster.representative() == node,
      false),
  CONDUCTANCE(
      "conductanceProperty",
      "Conductance",
      Type.FLOAT,
      (all, cluster, node) -> cluster.conductance(),
      Double.NaN),
  PATH("pathProperty", "Path", Type.INTEGERS, (all, cluster, node) -> all.path(node), null),
  CONFIDENCE(
      "confidenceProperty",
      "",
      Type.FLOAT,
      (all, cluster, node) -> all.confidence(node),
      Double.NaN),
  MEMBERSHIPS("membershipsProperty", "", Type.INTEGERS, NodeColumn::homes, null),
  OUTLIER_SCORE(
      "outlierProperty",
      "",
      Type.FLOAT,
      (all, cluster, node) -> all.outlierScore(node),
      Double.NaN);

  /** What a column holds. */
  public enum Type {
    INTEGER("an integer"),
    FLAG("true or false"),
    FLOAT("a float"),
    INTEGERS("a list of integers");

    private final String words;

    Type(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }

    /** Whether a stored value is of this type. A flag that comes from a GDS graph is 0 or 1. */
    public boolean covers(Object value) {
      return switch (this) {
        case INTEGER -> CypherValues.isInteger(value);
        case FLAG ->
            value instanceof Boolean
                || (CypherValues.isInteger(value) && ((Number) value).longValue() >>> 1 == 0);
        case FLOAT -> value instanceof Double || value instanceof Float;
        case INTEGERS ->
            CypherValues.isList(value)
                && !(value instanceof byte[])
                && !CypherValues.asList(value).isEmpty()
                && CypherValues.asList(value).stream().allMatch(CypherValues::isInteger);
      };
    }
  }

  @FunctionalInterface
  private interface Value {
    @Nullable Object of(Clustering all, Cluster cluster, int node);
  }

  private final @Nullable Key<Object> key;
  private final String suffix;
  private final Type type;
  private final Value value;
  private final @Nullable Object missing;

  NodeColumn(
      @Nullable String key, String suffix, Type type, Value value, @Nullable Object missing) {
    this.key = key == null ? null : nameOrFalse(key);
    this.suffix = suffix;
    this.type = type;
    this.value = value;
    this.missing = missing;
  }

  private static long @Nullable [] homes(Clustering all, Cluster cluster, int node) {
    List<Share> shares = all.memberships(node);
    return shares == null ? null : shares.stream().mapToLong(Share::communityId).toArray();
  }

  private static Key<Object> nameOrFalse(String name) {
    return Key.of(
        name,
        value -> {
          if (value instanceof String) {
            return Key.text(name).parser().apply(value);
          }
          if (!value.equals(false)) {
            throw Key.mismatch(name, "a string, or false to leave it unwritten", value);
          }
          return value;
        });
  }

  /** The key that renames it or leaves it out. Null for the id, which the mode's own key names. */
  @Nullable Key<Object> key() {
    return key;
  }

  /** What its default name adds to the name of the id. */
  public String suffix() {
    return suffix;
  }

  /** Its name where the call gives none; null if it is then not stored. */
  @Nullable String defaultName(String idName) {
    return key != null && suffix.isEmpty() ? null : idName + suffix;
  }

  public Type type() {
    return type;
  }

  /**
   * The value for a member of {@code cluster}: a Long, a Boolean, a Double or a long[]. A node
   * without a cluster has none, but for an outlier's score.
   */
  public @Nullable Object value(Clustering all, @Nullable Cluster cluster, int node) {
    if (cluster == null) {
      return this == OUTLIER_SCORE && !Double.isNaN(all.outlierScore(node))
          ? all.outlierScore(node)
          : null;
    }
    return value.of(all, cluster, node);
  }

  /** What a catalog graph holds for a node without a cluster. A database holds nothing. */
  public @Nullable Object missing() {
    return missing;
  }

  /** Whether a stored id stands for no cluster: GDS's missing value, or -1. */
  public static boolean isNoCluster(Object id) {
    return id.equals(COMMUNITY.missing) || id.equals(-1L);
  }

  /** Whether a value is a path that ends in the id. A user may have changed or removed the id. */
  public static boolean isPathOf(@Nullable Object value, @Nullable Object id) {
    if (value == null || !CypherValues.isInteger(id) || !PATH.type.covers(value)) {
      return false;
    }
    List<?> path = CypherValues.asList(value);
    return id instanceof Number own
        && ((Number) path.get(path.size() - 1)).longValue() == own.longValue();
  }
}
