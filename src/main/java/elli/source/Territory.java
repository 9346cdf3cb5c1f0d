package elli.source;

import elli.config.Config;
import elli.config.Keys;
import elli.runtime.Job;
import elli.source.Border.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/**
 * The nodes that the members reach, without {@link Outsiders} and what belongs only to those. A
 * tenant's customers reach their orders and the products in them, but not another tenant's orders
 * of the same products.
 */
public final class Territory {
  private static final int PAGE = 1 << 12;

  /** The links from the nodes of one kind that were reached last, to new nodes of one kind. */
  private record Crossing(Kind from, Kind to, Border border) {}

  private final Store store;
  private final Border.Reader links;
  private final Outsiders outsiders;
  private final Ownership ownership;
  private final Job job;

  /** The ids of the members and of what they have reached, a page of bits at a time. */
  private final Map<Long, BitSet> pages = new HashMap<>();

  private final Map<Kind, Integer> steps = new HashMap<>(Map.of(Kind.MEMBERS, 0));

  /** Kinds whose nodes are not one member's alone, so that they may lead to anybody's. */
  private final Set<Kind> shared = new HashSet<>();

  private Territory(Store store, Border.Reader links, Outsiders outsiders, Job job) {
    this.store = store;
    this.links = links;
    this.outsiders = outsiders;
    this.ownership = new Ownership(store, links, outsiders, steps, this::contains, job);
    this.job = job;
  }

  /**
   * The connecting nodes that the members reach, by their labels.
   *
   * @param through empty for any label or none
   */
  static Map<List<String>, NodeIds> connecting(
      Store store, Border.Reader links, NodeIds members, List<String> through, Job job) {
    NodeIds clusters = store.clusterNodes(job);
    NodeIds hidden =
        through.isEmpty() ? clusters : clusters.without(store.having(clusters, through, job));
    return new Territory(
            store, links.avoiding(hidden), Outsiders.toAvoid(store, members, through, job), job)
        .walk(
            members,
            labels -> through.isEmpty() || labels.stream().anyMatch(through::contains),
            id -> true);
  }

  /**
   * Tells by its id whether a description of the graph may show a node: one of the graph, or a
   * neighbour of one by a relationship of any type.
   */
  public static LongPredicate shown(Store store, Projection graph, Config config, Job job) {
    List<String> through = Objects.requireNonNullElse(config.find(Keys.THROUGH), List.of());
    Outsiders outsiders = Outsiders.toHide(store, graph.nodes(), through, job);
    NodeIds hidden = store.clusterNodes(job).without(graph.nodes());
    if (!outsiders.mayExist()) {
      return id -> hidden.indexOf(id) < 0;
    }
    Border.Reader links = (nodes, visitor) -> store.readNeighbors(nodes, List.of(), job, visitor);
    Territory territory = new Territory(store, links.avoiding(hidden), outsiders, job);
    NodeIds connecting = graph.connecting();
    territory.walk(graph.nodes(), labels -> true, id -> connecting.indexOf(id) >= 0);
    if (config.has(Keys.PAIRS)) {
      // The caller's pairs lead to these nodes, whether or not a relationship does.
      store.readLabels(
          connecting,
          job,
          (labels, index) -> {
            if (!outsiders.include(labels)) {
              territory.add(connecting.id(index));
            }
          });
    }
    return territory::contains;
  }

  private boolean contains(long id) {
    BitSet page = pages.get(id / PAGE);
    return page != null && page.get((int) (id % PAGE));
  }

  private void add(long id) {
    pages.computeIfAbsent(id / PAGE, none -> new BitSet()).set((int) (id % PAGE));
  }

  /**
   * Walks outwards a step at a time, and returns what it reached by its labels.
   *
   * @param enters whether nodes with these labels can be reached
   * @param passes whether the walk goes on from the node with this id
   */
  private Map<List<String>, NodeIds> walk(
      NodeIds members, Predicate<List<String>> enters, LongPredicate passes) {
    members.ids().forEach(this::add);
    Map<Kind, List<NodeIds>> all = new HashMap<>();
    Map<Kind, NodeIds> last = Map.of(Kind.MEMBERS, members);
    for (int step = 1; !last.isEmpty(); step++) {
      Map<Kind, List<NodeIds>> reached = new TreeMap<>();
      for (Crossing crossing : crossings(last)) {
        Kind kind = crossing.to();
        if (kind.isMembers()) {
          shared.add(crossing.from());
        } else if (enters.test(kind.labels())) {
          reached.computeIfAbsent(kind, none -> new ArrayList<>()).add(cross(crossing));
        }
      }
      last = new TreeMap<>();
      for (Kind kind : reached.keySet()) {
        NodeIds nodes = NodeIds.union(reached.getOrDefault(kind, List.of()));
        if (nodes.count() > 0) {
          nodes.ids().forEach(this::add);
          steps.putIfAbsent(kind, step);
          all.computeIfAbsent(kind, none -> new ArrayList<>()).add(nodes);
          last.put(kind, nodes.filter(passes));
        }
      }
      last.values().removeIf(nodes -> nodes.count() == 0);
    }
    Map<List<String>, NodeIds> byLabels = new HashMap<>();
    all.forEach((kind, parts) -> byLabels.put(kind.labels(), NodeIds.union(parts)));
    return byLabels;
  }

  /** Those to kinds that were met before come first, since they show which kinds are shared. */
  private List<Crossing> crossings(Map<Kind, NodeIds> last) {
    List<Crossing> crossings = new ArrayList<>();
    last.forEach(
        (from, nodes) -> {
          Border.Builder leaving = new Border.Builder();
          links.read(
              nodes,
              (index, type, other) -> {
                if (!contains(other)) {
                  leaving.add(index, other);
                }
              });
          leaving
              .build()
              .byKind(store, outsiders, job)
              .forEach((to, border) -> crossings.add(new Crossing(from, to, border)));
        });
    crossings.sort(Comparator.comparing(each -> steps.getOrDefault(each.to(), Integer.MAX_VALUE)));
    return crossings;
  }

  /** The far ends that are the members' too. */
  private NodeIds cross(Crossing crossing) {
    NodeIds ends = crossing.border().farEnds();
    if (!outsiders.mayExist()) {
      return ends;
    }
    Kind from = crossing.from();
    boolean isKnown = steps.containsKey(crossing.to());
    boolean fromShared = shared.contains(from);
    // What a member or its own order is the first to lead to is the member's, whoever else has it.
    if (!from.isMembers() && (isKnown || fromShared)) {
      boolean turnsBack = isKnown && fromShared && !from.equals(crossing.to());
      NodeIds foreign = ownership.foreign(ends, crossing.to(), turnsBack);
      if (foreign.count() > 0) {
        shared.add(from);
        return ends.without(foreign);
      }
    }
    if (crossing.border().converges()) {
      shared.add(crossing.to());
    }
    return ends;
  }
}
