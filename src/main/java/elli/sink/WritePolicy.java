package elli.sink;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.graph.Components;
import elli.graph.PropertyGraph;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Outsiders;
import elli.source.Projection;
import elli.source.Seeds;
import elli.source.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which members a write touches, and when it is refused. That depends on who gets a cluster, so it
 * is judged as soon as anything is known: for the selection, for the graph, and for the result.
 */
final class WritePolicy {
  private final Config config;
  private final Target target;
  private final NodeRules rules;
  private final Snapshot before;

  /** Reads what the members hold. */
  WritePolicy(
      Config config, Target target, Origin origin, NodeRules rules, NodeIds members, Job job) {
    this.config = config;
    this.target = target;
    this.rules = rules;
    this.before = new Snapshot(members, target, origin, rules, job);
    if (origin.copyOfIds() != null && !before.hasClusterIds()) {
      // The copy may hold only the new nodes.
      Seeds.requireFirstRun(target.store(), config, members, job);
    }
    refuseForeignValues(id -> false, job);
  }

  /** Refuses what is in the way for the largest component and the members with features. */
  void checkGraph(Projection read, Job job) {
    if (!before.hasForeignValues() && rules.forbiddingConstraints().isEmpty()) {
      return;
    }
    PropertyGraph graph = read.graph();
    Components components = Components.find(graph.graph(), job);
    int[] members = new int[components.count()];
    IntStream.range(0, graph.memberCount()).forEach(member -> members[components.of()[member]]++);
    int most = Math.max(2, Arrays.stream(members).max().orElse(0));
    check(
        among(
            read.nodes(),
            member -> members[components.of()[member]] == most || graph.hasFeatures(member)),
        job);
  }

  /** What to write, unless the clustering is refused. */
  WritePlan plan(
      NodeIds nodes, Clustering clustering, @Nullable ClusterPlan clusterNodes, Job job) {
    LongPredicate clustered = among(nodes, member -> clustering.clusterOf(member) != null);
    check(clustered, job);
    return new WritePlan(
        nodes, clustering, minSize(config), rules, before, touched(clustered), clusterNodes);
  }

  /** The members of a smaller cluster count as set aside. */
  static int minSize(Config config) {
    return Objects.requireNonNullElse(config.find(Keys.MIN_COMMUNITY_SIZE), 1);
  }

  private static LongPredicate among(NodeIds nodes, IntPredicate wanted) {
    return id -> {
      int index = nodes.indexOf(id);
      return index >= 0 && wanted.test(index);
    };
  }

  /**
   * The nodes whose values are the write's to change. One without a cluster may be of another kind
   * altogether, with a property of the same name, unless it was asked for or its labels say so.
   */
  private LongPredicate touched(LongPredicate clustered) {
    List<String> named = config.get(Keys.NODE_LABELS);
    if (config.has(Keys.NODES) || !named.contains(Keys.ALL)) {
      return id -> true;
    }
    List<String> labels = new ArrayList<>(named);
    before.countLabels(clustered).keySet().forEach(labels::addAll);
    return clustered.or(before.having(labels));
  }

  private void check(LongPredicate clustered, Job job) {
    for (Target.Uniqueness constraint : rules.forbiddingConstraints()) {
      LongPredicate bound = clustered.and(before.having(List.of(constraint.label())));
      if (before.nodes().ids().filter(bound).limit(2).count() == 2) {
        throw violation(constraint.properties().get(0), constraint);
      }
    }
    refuseForeignValues(clustered, job);
  }

  private void refuseForeignValues(LongPredicate clustered, Job job) {
    if (!before.hasForeignValues()) {
      return;
    }
    NodeIds holders =
        before
            .nodes()
            .filter(touched(clustered).and(id -> before.hasForeignValue(id, clustered.test(id))));
    // The values were not kept. One that has gone since is no longer in the way.
    target.read(
        holders,
        rules.properties(),
        job,
        (node, index) -> {
          NodeRules.Foreign foreign = rules.foreign(node, clustered.test(holders.id(index)));
          if (foreign != null) {
            throw refusal(foreign, node.values(), holders.id(index), holders.count());
          }
        });
  }

  private RuntimeException refusal(
      NodeRules.Foreign foreign, Map<String, Object> values, long id, int holders) {
    if (foreign.constraint() != null) {
      return violation(foreign.property(), foreign.constraint());
    }
    return new ElliException(
        String.format(
            Locale.ROOT,
            "The write would destroy values that ELLI did not write, on %s. %s has %s in the"
                + " property `%s`, where ELLI writes %s. Give `%s` another name, or set `%s` to"
                + " replace them. Nothing was written.",
            WritePlan.nodes(holders),
            target.store().describe(id),
            CypherValues.describe(values.get(foreign.property())),
            foreign.property(),
            foreign.column().type().words(),
            OutputKeys.key(foreign.column(), Keys.WRITE_PROPERTY).name(),
            Keys.OVERWRITE.name()));
  }

  private RuntimeException violation(String property, Target.Uniqueness constraint) {
    return target.violation(
        ("Writing the property `%s` violates a constraint: %s asks for unique values on the label"
                + " `%s`, and the members of a cluster share theirs. Write to another property, or"
                + " drop the constraint. Nothing was written.")
            .formatted(property, constraint.name(), constraint.label()));
  }

  /** A warning if unselected nodes of the members' labels hold one of the clusters' ids. */
  List<String> collisions(Clustering clustering, Job job) {
    long[] ids = clustering.clusters().stream().mapToLong(Cluster::id).toArray();
    Store store = target.store();
    Store.Holder holder =
        Outsiders.of(store, before.countLabels(id -> true), job)
            .holding(
                store,
                before.nodes(),
                rules.idProperty(),
                id -> Arrays.binarySearch(ids, id) >= 0,
                job);
    return holder == null
        ? List.of()
        : List.of(
            ("Nodes outside the selection have the same ids in the property `%s`: %s has %s. Read"
                    + " together, unrelated clusters will look like one. Read them with this same"
                    + " selection, or write each part to a property of its own.")
                .formatted(rules.idProperty(), store.describe(holder.nodeId()), holder.value()));
  }
}
