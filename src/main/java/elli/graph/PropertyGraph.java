package elli.graph;

import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A graph whose first nodes, the <em>members</em>, are to be clustered. The others only connect
 * them. It is immutable; its arrays are not copied and must not be changed.
 */
public final class PropertyGraph {
  private static final int[] NONE = {};

  private final Graph graph;
  private final NodeProperties properties;

  PropertyGraph(
      Graph graph,
      int[] kinds,
      List<Feature> features,
      int[] originals,
      @Nullable Feature points,
      MemberData data) {
    this.graph = graph;
    properties =
        new NodeProperties(
            graph.nodeCount() - kinds.length, kinds, features, originals, points, data);
  }

  /** A graph in which every node is a member. */
  public static PropertyGraph of(Graph graph) {
    return new PropertyGraph(graph, NONE, List.of(), NONE, null, MemberData.NONE);
  }

  /**
   * A graph whose last {@code kinds.length} nodes are connecting nodes.
   *
   * @param kinds each connecting node's label, as a number from 0
   */
  public static PropertyGraph through(Graph graph, int[] kinds) {
    if (kinds.length > graph.nodeCount() || Arrays.stream(kinds).anyMatch(kind -> kind < 0)) {
      throw new ElliException(
          "Give a kind of 0 or more for each connecting node, and for no other node.");
    }
    return new PropertyGraph(graph, kinds, List.of(), NONE, null, MemberData.NONE);
  }

  /** This graph with features on its members. */
  public PropertyGraph withFeatures(List<Feature> values) {
    values.forEach(feature -> requireOneForEachMember(feature.values().length, feature.name()));
    return new PropertyGraph(
        graph,
        properties.kinds(),
        List.copyOf(values),
        properties.originals(),
        properties.points(),
        data());
  }

  /**
   * This graph with members that are copies of others. A copy has no edges. It gets the cluster of
   * its original, and counts in that cluster's size.
   *
   * @param values each member's original, which is no copy itself; for all but copies, the member
   */
  public PropertyGraph withCopies(int[] values) {
    requireOneForEachMember(values.length, "originals");
    for (int member = 0; member < values.length; member++) {
      int original = values[member];
      if (original < 0
          || original >= values.length
          || values[original] != original
          || (original != member && graph.degree(member) > 0)) {
        throw new ElliException(
            "Node %d cannot be a copy of node %d: a copy has no edges, and its original is no copy."
                .formatted(member, original));
      }
    }
    return new PropertyGraph(
        graph, properties.kinds(), features(), values, properties.points(), data());
  }

  /**
   * This graph with the vectors whose nearest neighbours it joins. Where k is chosen, a cloud of
   * them without a gap is then one cluster. Every member with an edge has one.
   */
  public PropertyGraph withPoints(Feature points) {
    requireOneForEachMember(points.values().length, points.name());
    return new PropertyGraph(
        graph, properties.kinds(), features(), properties.originals(), points, data());
  }

  /** This graph with more data on its members. */
  public PropertyGraph withData(MemberData data) {
    data.tokens().forEach(each -> requireOneForEachMember(each.counts().rowCount(), each.name()));
    if (data.repulsion() != null) {
      requireOneForEachMember(data.repulsion().rowCount(), "repulsion");
    }
    if (data.weights() != null) {
      requireOneForEachMember(data.weights().length, "weights");
    }
    return new PropertyGraph(
        graph, properties.kinds(), features(), properties.originals(), properties.points(), data);
  }

  private void requireOneForEachMember(int count, String name) {
    if (count != memberCount()) {
      throw new ElliException(
          "`%s` has %d entries for %d members. Give one for each."
              .formatted(name, count, memberCount()));
    }
  }

  /** The members and then the connecting nodes, with all edges between them. */
  public Graph graph() {
    return graph;
  }

  /** All but the edges. */
  public NodeProperties properties() {
    return properties;
  }

  public int memberCount() {
    return properties.memberCount();
  }

  public boolean hasConnectingNodes() {
    return properties.kinds().length > 0;
  }

  /** The kind of a node that is not a member. */
  public int kind(int node) {
    return properties.kinds()[node - memberCount()];
  }

  /** One more than the highest kind. */
  public int kindCount() {
    return Arrays.stream(properties.kinds()).max().orElse(-1) + 1;
  }

  public List<Feature> features() {
    return properties.features();
  }

  public MemberData data() {
    return properties.data();
  }

  /** Whether the members have numbers or tokens. */
  public boolean hasFeatures() {
    return !features().isEmpty() || !data().tokens().isEmpty();
  }

  /** Whether the member has a value in any feature. */
  public boolean hasFeatures(int member) {
    return properties.hasFeatures(member);
  }

  /** The member that this one is a copy of, or itself. */
  public int original(int member) {
    return properties.original(member);
  }

  /** Whether there are neither connecting nodes nor features. */
  public boolean isPlain() {
    return !hasConnectingNodes() && !hasFeatures();
  }

  /**
   * The part on {@code nodes}, which ascend and include no copy. Its node i is {@code nodes[i]}.
   */
  public PropertyGraph induced(int[] nodes, Job job) {
    return properties.on(graph.induced(nodes, job), nodes, job);
  }
}
