package elli.source;

import elli.config.Config;
import elli.config.Keys;
import elli.graph.Components;
import elli.graph.PropertyGraph;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Explains a selection whose members are not joined to each other, by looking for the labels that
 * would join them. It walks outwards, and goes on past a label while no node of it is reached from
 * two members: an order has one customer, so the walk goes on to the products.
 */
final class Connections {
  private static final int MAX_STEPS = 3;

  /** Enough nodes to meet every label that matters, in about a megabyte. */
  private static final int MAX_NEW_NODES = 4096;

  private final Store store;
  private final List<String> types;
  private final NodeIds members;
  private final Job job;

  /** The id of the first member that led to each node. */
  private final Map<Long, Long> origins = new HashMap<>();

  private final Set<Long> shared = new HashSet<>();

  /** The labels met, the nearest first. */
  private final Set<String> labels = new LinkedHashSet<>();

  private List<String> adjacent = List.of();

  private Connections(Store store, List<String> types, NodeIds members, Job job) {
    this.store = store;
    this.types = types;
    this.members = members;
    this.job = job;
  }

  /** Refuses a graph that says nothing on which members belong together. */
  static void require(Store store, Config config, List<String> types, Projection read, Job job) {
    PropertyGraph graph = read.graph();
    if (graph.memberCount() < 2 || graph.hasFeatures()) {
      return;
    }
    if (graph.graph().entryCount() == 0
        && (config.has(Keys.FEATURE_PROPERTIES) || config.has(Keys.TEXT_PROPERTIES))) {
      throw new ElliException(
          "Nothing tells which of the selected nodes belong together. "
              + String.join(" ", read.warnings()));
    }
    // Where relationships were read and have no weight, the labels are not what is wrong.
    boolean unjoined =
        config.has(Keys.THROUGH)
            ? !joinsMembers(graph, job)
            : read.relationshipCount() == 0 && read.warnings().isEmpty();
    if (unjoined) {
      Connections connections = new Connections(store, types, read.nodes(), job);
      connections.walk();
      throw new ElliException(connections.explain(config));
    }
  }

  /** Components are numbered by their lowest node, and the members come first. */
  private static boolean joinsMembers(PropertyGraph graph, Job job) {
    int[] components = Components.find(graph.graph(), job).of();
    return Arrays.stream(components, 0, graph.memberCount()).max().orElseThrow()
        < graph.memberCount() - 1;
  }

  private void walk() {
    NodeIds from = members;
    for (int step = 0; step < MAX_STEPS && from.count() > 0; step++) {
      NodeIds reached = reach(from).without(store.clusterNodes(job));
      List<NodeIds> unshared = new ArrayList<>();
      for (String label : new TreeSet<>(store.names(Store.Token.LABEL))) {
        NodeIds labelled = store.having(reached, List.of(label), job);
        if (labelled.count() > 0
            && labels.add(label)
            && labelled.ids().noneMatch(shared::contains)) {
          unshared.add(labelled);
        }
      }
      adjacent = step == 0 ? List.copyOf(labels) : adjacent;
      from = NodeIds.union(unshared);
    }
  }

  /** The new nodes one step further. */
  private NodeIds reach(NodeIds from) {
    Set<Long> reached = new HashSet<>();
    Map<String, Integer> countByType = new HashMap<>();
    store.readNeighbors(
        from,
        types,
        job,
        (index, type, neighbor) -> {
          long origin = origins.getOrDefault(from.id(index), from.id(index));
          Long earlier = origins.get(neighbor);
          if (earlier != null && earlier != origin) {
            shared.add(neighbor);
          } else if (earlier == null
              && members.indexOf(neighbor) < 0
              && countByType.merge(type, 1, Integer::sum) <= MAX_NEW_NODES) {
            origins.put(neighbor, origin);
            reached.add(neighbor);
          }
        });
    return NodeIds.of(reached.stream().mapToLong(Long::longValue).toArray());
  }

  private String explain(Config config) {
    List<String> given = Objects.requireNonNullElse(config.find(Keys.THROUGH), List.of());
    String selection = String.format(Locale.ROOT, "the %,d selected nodes", members.count());
    String problem =
        given.isEmpty()
            ? "There are no relationships between %s.".formatted(selection)
            : "No two of %s are joined through %s.".formatted(selection, listed(given));
    if (given.contains(Keys.ALL) || given.containsAll(labels)) {
      return problem
          + " Check `relationshipTypes` and the weights, or cluster the nodes by their properties"
          + " with `featureProperties`.";
    }
    labels.addAll(given);
    return "%s They connect to %s. To cluster them by what they share, name the connecting labels in `through`: %s"
        .formatted(problem, listed(adjacent), store.exampleCall(keys(config)));
  }

  private String keys(Config config) {
    List<String> keys = new ArrayList<>();
    Object k = config.toMap().get(Keys.K.name());
    if (k != null && !(k instanceof String)) {
      keys.add("k: " + k);
    }
    if (config.has(Keys.NODES)) {
      keys.add("nodes: ...");
    }
    if (config.has(Keys.NODE_LABELS)) {
      keys.add("nodeLabels: " + literal(config.get(Keys.NODE_LABELS)));
    }
    if (!types.isEmpty()) {
      keys.add("relationshipTypes: " + literal(types));
    }
    if (!config.has(Keys.NODES)) {
      labels.removeAll(config.get(Keys.NODE_LABELS));
    }
    keys.add("through: " + literal(labels));
    return String.join(", ", keys);
  }

  private static String literal(Collection<String> names) {
    return names.stream()
        .map(name -> "'" + name.replace("\\", "\\\\").replace("'", "\\'") + "'")
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private static String listed(Collection<String> names) {
    return "`" + String.join("`, `", names) + "`";
  }
}
