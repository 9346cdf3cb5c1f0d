package elli.assign;

import elli.graph.Graph;
import elli.graph.Rows;
import elli.model.Trails;
import elli.model.Trails.Lead;
import elli.search.Nats;
import elli.source.Link;
import elli.source.LocalGraph;
import elli.source.NodeIds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * Takes a target's paths through the connecting nodes, as {@link Trails} takes the members'. It
 * knows the steps from the nodes that would take long to read, or whose holders cannot be read off
 * their own relationships. All others it reads afresh, and goes on from them as their kind does.
 */
final class Routes {
  /** A node with up to so many neighbours is read afresh. */
  private static final int FEW = 16;

  /** The paths end once they have reached so many items. */
  private static final int MOST_ITEMS = 20_000;

  /**
   * Paths go from one kind to another if they take this share of the relationships between them.
   */
  private static final double USUAL_SHARE = 0.25;

  /** The nodes of each kind whose labels are looked at. */
  private static final int LABEL_SAMPLE = 200;

  /** A node, and the group of the type that a path's last step had. */
  record Item(long node, int group) {}

  private final Basis.Types types;
  private final NodeIds known;
  private final int[] kinds;
  private final Map<Set<String>, Integer> kindsByLabels = new LinkedHashMap<>();

  /** The steps from the known nodes. A column stands for a known node and a group. */
  private final Map<Lead, Rows> steps = new EnumMap<>(Lead.class);

  private final Lead[][] usual;

  /** The typical weight of a step from each kind, and last of one from a member. */
  private final double[] units;

  /** {@code isShared} says by kind whether members have such items in common. */
  Routes(Basis basis, boolean[] isShared, LocalGraph stored) {
    types = basis.types;
    Trails.Leads leads = Trails.leads(basis.input, basis.job);
    usual = new Lead[isShared.length][isShared.length];
    units = new double[isShared.length + 1];
    findHabits(basis, leads);
    int[] nodes = toKnow(basis, leads, isShared).stream().toArray();
    known = NodeIds.of(Arrays.stream(nodes).mapToLong(basis::id).toArray());
    kinds = Arrays.stream(nodes).map(basis.input::kind).toArray();
    for (Lead lead : List.of(Lead.WITHIN, Lead.OUTWARDS)) {
      steps.put(lead, steps(basis, leads, nodes, lead));
    }
    int[] seen = new int[isShared.length];
    for (int node = basis.members(); node < basis.input.graph().nodeCount(); node++) {
      int kind = basis.input.kind(node);
      if (seen[kind]++ < LABEL_SAMPLE) {
        kindsByLabels.putIfAbsent(Set.copyOf(stored.labels(basis.id(node))), kind);
      }
    }
  }

  private void findHabits(Basis basis, Trails.Leads leads) {
    Graph graph = basis.input.graph();
    int members = basis.members();
    long[][][] counts = new long[usual.length][usual.length][Lead.values().length];
    long[] taken = new long[units.length];
    for (int from = 0; from < graph.nodeCount(); from++) {
      basis.job.checkStop(from);
      int kind = from < members ? usual.length : basis.input.kind(from);
      for (int at = graph.offsets()[from]; at < graph.offsets()[from + 1]; at++) {
        int to = graph.targets()[at];
        Lead lead =
            to < members ? Lead.NOWHERE : from < members ? Lead.OUTWARDS : leads.of(from, to);
        if (lead != Lead.NOWHERE) {
          units[kind] += Nats.log(graph.weight(at));
          taken[kind]++;
        }
        if (from >= members && to >= members) {
          counts[kind][basis.input.kind(to)][lead.ordinal()]++;
        }
      }
    }
    Arrays.setAll(units, kind -> StrictMath.exp(units[kind] / Math.max(1, taken[kind])));
    for (int from = 0; from < usual.length; from++) {
      long[][] row = counts[from];
      Arrays.setAll(usual[from], to -> usual(row[to]));
    }
  }

  private static Lead usual(long[] counts) {
    long within = counts[Lead.WITHIN.ordinal()];
    long outwards = counts[Lead.OUTWARDS.ordinal()];
    return within + outwards < USUAL_SHARE * Arrays.stream(counts).sum()
        ? Lead.NOWHERE
        : within > outwards ? Lead.WITHIN : Lead.OUTWARDS;
  }

  /** The large nodes, the shared items behind other nodes, and all that those lead on to. */
  private static BitSet toKnow(Basis basis, Trails.Leads leads, boolean[] isShared) {
    Graph graph = basis.input.graph();
    BitSet wanted = new BitSet();
    for (int node = basis.members(); node < graph.nodeCount(); node++) {
      basis.job.checkStop(node);
      if (graph.offsets()[node + 1] - graph.offsets()[node] > FEW) {
        wanted.set(node);
      }
      onward(basis, leads, node).filter(to -> isShared[basis.input.kind(to)]).forEach(wanted::set);
    }
    for (BitSet last = wanted; !last.isEmpty(); ) {
      basis.job.checkStop();
      BitSet next = new BitSet();
      last.stream().flatMap(node -> onward(basis, leads, node)).forEach(next::set);
      next.andNot(wanted);
      wanted.or(next);
      last = next;
    }
    return wanted;
  }

  private static IntStream onward(Basis basis, Trails.Leads leads, int from) {
    Graph graph = basis.input.graph();
    return Arrays.stream(graph.targets(), graph.offsets()[from], graph.offsets()[from + 1])
        .filter(to -> to >= basis.members() && leads.of(from, to) != Lead.NOWHERE);
  }

  private Rows steps(Basis basis, Trails.Leads leads, int[] nodes, Lead lead) {
    Graph graph = basis.input.graph();
    Rows.Builder rows = new Rows.Builder(nodes.length, 0);
    for (int from : nodes) {
      basis.job.checkStop(from);
      for (int at = graph.offsets()[from]; at < graph.offsets()[from + 1]; at++) {
        int to = graph.targets()[at];
        if (to >= basis.members() && leads.of(from, to) == lead) {
          int first = known.indexOf(basis.id(to)) * types.count();
          double weight = graph.weight(at) / units[basis.input.kind(from)];
          graph
              .types()
              .forEach(at, (type, share) -> rows.add(first + types.groups()[type], share * weight));
        }
      }
      rows.endRow();
    }
    return rows.build(nodes.length * types.count());
  }

  /** The nodes whose steps and holders are remembered. */
  NodeIds known() {
    return known;
  }

  /** A connecting node's kind; -1 if the survey has seen none like it. */
  int kind(long node, LocalGraph graph) {
    int index = known.indexOf(node);
    if (index >= 0) {
      return kinds[index];
    }
    Set<String> labels = Set.copyOf(graph.labels(node));
    Integer same = kindsByLabels.get(labels);
    return same != null
        ? same
        : kindsByLabels.entrySet().stream()
            .filter(each -> !Collections.disjoint(each.getKey(), labels))
            .mapToInt(Map.Entry::getValue)
            .findFirst()
            .orElse(-1);
  }

  /** The weight of a path that is this one link from a member. */
  double firstStep(Link link) {
    return link.weight() / units[usual.length];
  }

  /**
   * The weight of the target's paths to each item.
   *
   * @param muted a bit for each group that is only a path's one step
   */
  Map<Item, Double> paths(Target target, int muted) {
    Map<Item, Double> all = new LinkedHashMap<>();
    Map<Item, Double> layer = new LinkedHashMap<>();
    for (Link link : target.links()) {
      if (!link.isMember() && link.weight() > 0) {
        int group = types.of(link);
        ((muted >> group & 1) == 1 ? all : layer)
            .merge(new Item(link.node(), group), firstStep(link), Double::sum);
      }
    }
    Set<Long> passed = new HashSet<>();
    while (!layer.isEmpty() && all.size() < MOST_ITEMS) {
      Map<Item, Double> staying = layer;
      advance(layer, Lead.WITHIN, target, muted, passed)
          .forEach((item, weight) -> staying.merge(item, weight, Double::sum));
      staying.forEach((item, weight) -> all.merge(item, weight, Double::sum));
      staying.keySet().forEach(item -> passed.add(item.node));
      layer = advance(staying, Lead.OUTWARDS, target, muted, passed);
    }
    return all;
  }

  private Map<Item, Double> advance(
      Map<Item, Double> layer, Lead lead, Target target, int muted, Set<Long> passed) {
    Map<Item, Double> next = new LinkedHashMap<>();
    layer.forEach(
        (from, weight) -> {
          if (next.size() < MOST_ITEMS) {
            forEachStep(
                from.node,
                lead,
                target,
                (to, factor) -> {
                  if ((muted >> to.group & 1) == 0 && !passed.contains(to.node)) {
                    next.merge(to, weight * factor, Double::sum);
                  }
                });
          }
        });
    return next;
  }

  private void forEachStep(long from, Lead lead, Target target, ObjDoubleConsumer<Item> visitor) {
    int index = known.indexOf(from);
    if (index >= 0) {
      Rows rows = Objects.requireNonNull(steps.get(lead));
      for (int at = rows.start(index), end = at + Math.min(MOST_ITEMS, rows.length(index));
          at < end;
          at++) {
        int column = rows.columns()[at];
        visitor.accept(
            new Item(known.id(column / types.count()), column % types.count()), rows.value(at));
      }
      return;
    }
    List<Link> onward =
        target.links(from).stream().filter(link -> !link.isMember() && link.weight() > 0).toList();
    int kind = onward.isEmpty() ? -1 : kind(from, target.graph);
    for (Link link : onward) {
      int other = kind < 0 ? -1 : kind(link.node(), target.graph);
      if (lead == (other < 0 ? Lead.OUTWARDS : usual[kind][other])) {
        visitor.accept(
            new Item(link.node(), types.of(link)), link.weight() / (kind < 0 ? 1 : units[kind]));
      }
    }
  }

  long bytes() {
    return NodeIds.bytes(known.count())
        + (long) Integer.BYTES * (kinds.length + usual.length * usual.length)
        + steps.values().stream()
            .mapToLong(rows -> Rows.bytes(rows.rowCount(), rows.entryCount()))
            .sum()
        + 4 * Survey.ENTRY_BYTES * kindsByLabels.size();
  }
}
