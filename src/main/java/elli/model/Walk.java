package elli.model;

import static elli.search.Nats.log;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.graph.Rows;
import elli.graph.Tally;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Counts the paths from each member to the connecting nodes.
 *
 * <p>A node's depth is its distance from the nearest member. A path leads outwards, and takes at
 * most one step within each depth, towards the more widely shared end. So it never comes back to a
 * member, and two members that are connected through a chain meet at its far point. It does not fan
 * out to what only repeats where it has been, as from a category to its unsold products. Where all
 * paths would outgrow the budget, each node passes on only along its heaviest relationships.
 */
final class Walk {
  /** Entries that a small graph may spend beyond its linear share. */
  private static final long SPARE_ENTRIES = 2_000_000;

  /** Each layer has a place for every member, so along a chain they are joined now and then. */
  private static final int HELD_LAYERS = 32;

  private final PropertyGraph input;
  private final Graph graph;
  private final int members;
  private final Job job;
  private final int[] depths;

  /** Orders the kinds by their usual depth, and then by their mean degree. */
  private final double[] kindRanks;

  /** By kind, the paths that arrive, and how many of them are independent of the others. */
  private final double[] arrivals;

  private final double[] draws;

  /** By kind, the paths that arrive by way of a node that several members reach. */
  private final double[] echoes;

  private final TypeGroups groups;
  private final int muted;
  private final TypedItems items;
  private final double[][] stepsByType;
  private final Tally tally;
  private long budget;

  private Walk(PropertyGraph input, TypeGroups groups, int muted, Job job) {
    this.input = input;
    this.graph = input.graph();
    this.members = input.memberCount();
    this.job = job;
    depths = depths();
    kindRanks = kindRanks();
    arrivals = new double[input.kindCount()];
    draws = new double[input.kindCount()];
    echoes = new double[input.kindCount()];
    this.groups = groups;
    this.muted = muted;
    items = new TypedItems(graph, members, groups);
    stepsByType = new double[input.kindCount()][graph.types().count()];
    tally = new Tally(items.count());
    budget = maxEntries(graph.entryCount());
  }

  /** The most entries that the members of a graph with so many entries reach. */
  static long maxEntries(long entries) {
    return Math.min(Integer.MAX_VALUE - 8, entries + Math.min(SPARE_ENTRIES, 16 * entries));
  }

  /**
   * What the members reach.
   *
   * @param counts a row for each member and a column for each of the items, with the logarithm of
   *     the paths' weight. One path of typical weights counts 1
   * @param importances what each kind counts for. It is less where several of its counts tell one
   *     fact, as a product's five tags tell that it was bought, and where one kind follows from
   *     another
   * @param steps by kind and type, the relationships along which a path may arrive
   */
  record Paths(Rows counts, TypedItems items, double[] importances, double[][] steps) {}

  static Paths of(PropertyGraph input, Job job) {
    return of(input, TypeGroups.one(input.graph().types()), 0, job);
  }

  /**
   * The group of a path's last step is a part of what it reaches.
   *
   * @param muted the groups that are only a path's one step
   */
  static Paths of(PropertyGraph input, TypeGroups groups, int muted, Job job) {
    if (!input.hasConnectingNodes()) {
      return new Paths(
          new Rows(new int[input.memberCount() + 1], new int[0], null, 0),
          new TypedItems(input.graph(), input.memberCount(), groups),
          new double[0],
          new double[0][]);
    }
    Walk walk = new Walk(input, groups, muted, job);
    Rows counts = walk.run();
    double tellings = 1;
    for (int kind = 0; kind < input.kindCount(); kind++) {
      tellings += walk.echoes[kind] / Math.max(1, walk.arrivals[kind]);
    }
    double[] importances = new double[input.kindCount()];
    for (int kind = 0; kind < importances.length; kind++) {
      importances[kind] = walk.draws[kind] / Math.max(1, walk.arrivals[kind]) / tellings;
    }
    return new Paths(counts, walk.items, importances, walk.stepsByType);
  }

  /** Which way a path may take each relationship between connecting nodes. */
  static Trails.Leads leads(PropertyGraph input, Job job) {
    Walk walk = new Walk(input, TypeGroups.one(input.graph().types()), 0, job);
    return (from, to) ->
        walk.leadsWithin(from, to)
            ? Trails.Lead.WITHIN
            : walk.leadsOutwards(from, to) ? Trails.Lead.OUTWARDS : Trails.Lead.NOWHERE;
  }

  private Rows run() {
    List<Rows> layers = new ArrayList<>();
    Rows layer = steps(0, members, (from, to) -> to >= members);
    budget -= layer.entryCount();
    for (int entry = 0; entry < layer.entryCount(); entry++) {
      arrivals[kindOf(layer.columns()[entry])]++;
    }
    System.arraycopy(arrivals, 0, draws, 0, draws.length);
    if (muted != 0) {
      Rows all = layer;
      IntPredicate ends = at -> (muted >> items.group(all.columns()[at]) & 1) == 1;
      Rows ending = all.filtered((member, at) -> ends.test(at) ? all.value(at) : 0, job);
      layers.add(ending.reweighted(logarithm(ending), job));
      layer = all.filtered((member, at) -> ends.test(at) ? 0 : all.value(at), job);
    }
    int nodes = graph.nodeCount();
    Rows within = heaviestFirst(steps(members, nodes, this::leadsWithin));
    Rows outwards = heaviestFirst(steps(members, nodes, this::leadsOutwards));
    while (layer.entryCount() > 0) {
      layer = within.entryCount() > 0 ? advance(layer, within, true) : layer;
      layers.add(layer.reweighted(logarithm(layer), job));
      if (layers.size() > HELD_LAYERS) {
        layers = new ArrayList<>(List.of(joined(layers)));
      }
      layer = advance(layer, outwards, false);
    }
    return joined(layers);
  }

  private int kindOf(int item) {
    return input.kind(members + items.node(item));
  }

  private static Rows.Reweighting logarithm(Rows paths) {
    return (member, entry) -> Trails.count(paths.value(entry));
  }

  private Rows joined(List<Rows> layers) {
    Rows.Builder counts =
        new Rows.Builder(members, layers.stream().mapToLong(Rows::entryCount).sum());
    for (int member = 0; member < members; member++) {
      job.checkStop(member);
      for (Rows each : layers) {
        for (int entry = each.start(member); entry < each.end(member); entry++) {
          counts.add(each.columns()[entry], each.value(entry));
        }
      }
      counts.endRow();
    }
    return counts.build(items.count());
  }

  /** Which relationships a path may take. */
  private interface Direction {
    boolean allows(int from, int to);
  }

  private boolean leadsOutwards(int from, int to) {
    if (depths[to] <= depths[from]) {
      return false;
    }
    boolean fansBack = kindOrder(to, from) < 0 && neighbours(to) < neighbours(from);
    return neighbours(to) > 1 && !fansBack;
  }

  private int kindOrder(int first, int second) {
    return Double.compare(kindRanks[input.kind(first)], kindRanks[input.kind(second)]);
  }

  private boolean leadsWithin(int from, int to) {
    if (depths[to] != depths[from]) {
      return false;
    }
    int order = kindOrder(to, from);
    order = order != 0 ? order : Integer.compare(neighbours(to), neighbours(from));
    return order != 0 ? order > 0 : to > from;
  }

  /** The steps from some nodes, weighed against the geometric mean of those from their depth. */
  private Rows steps(int first, int end, Direction direction) {
    int deepest = Arrays.stream(depths, first, end).max().orElse(0);
    double[] logs = new double[deepest + 1];
    long[] counts = new long[deepest + 1];
    for (int node = first; node < end; node++) {
      job.checkStop(node);
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        if (direction.allows(node, graph.targets()[entry])) {
          logs[depths[node]] += graph.weights() == null ? 0 : log(graph.weight(entry));
          counts[depths[node]]++;
        }
      }
    }
    double[] units = new double[logs.length];
    Arrays.setAll(units, depth -> StrictMath.exp(logs[depth] / counts[depth]));
    Rows.Builder steps = new Rows.Builder(end - first, Arrays.stream(counts).sum());
    for (int node = first; node < end; node++) {
      job.checkStop(node);
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        if (direction.allows(node, graph.targets()[entry])) {
          addStep(steps, entry, first == 0 ? 0 : muted, graph.weight(entry) / units[depths[node]]);
        }
      }
      steps.endRow();
    }
    return steps.build(items.count());
  }

  private void addStep(Rows.Builder steps, int entry, int avoided, double weight) {
    int target = graph.targets()[entry];
    double[] byType = stepsByType[input.kind(target)];
    graph
        .types()
        .forEach(
            entry,
            (type, share) -> {
              if ((avoided >> groups.of()[type] & 1) == 0) {
                byType[type]++;
                tally.add(items.of(target - members, groups.of()[type]), share);
              }
            });
    for (int i = 0; i < tally.size(); i++) {
      steps.add(tally.key(i), groups.count() == 1 ? weight : weight * tally.sum(tally.key(i)));
    }
    tally.clear();
  }

  /**
   * Sorts each row in place. Ties go by a hash, so that nodes that are alike keep the same ones.
   */
  private Rows heaviestFirst(Rows steps) {
    float[] values = Objects.requireNonNull(steps.values());
    Comparator<int[]> order =
        Comparator.<int[]>comparingInt(step -> -step[1])
            .thenComparingLong(step -> new SplittableRandom(step[0]).nextLong());
    for (int row = 0; row < steps.rowCount(); row++) {
      job.checkStop(row);
      if (steps.length(row) > 1) {
        // The bits of positive floats sort as the floats do.
        int[][] sorted =
            IntStream.range(steps.start(row), steps.end(row))
                .mapToObj(e -> new int[] {steps.columns()[e], Float.floatToIntBits(values[e])})
                .sorted(order)
                .toArray(int[][]::new);
        for (int i = 0; i < sorted.length; i++) {
          steps.columns()[steps.start(row) + i] = sorted[i][0];
          values[steps.start(row) + i] = Float.intBitsToFloat(sorted[i][1]);
        }
      }
    }
    return steps;
  }

  /** Takes one step from a layer. With {@code staying}, a path may also stay where it is. */
  private Rows advance(Rows layer, Rows steps, boolean staying) {
    // Each layer goes over all members, so a long chain of few paths must pay too.
    budget -= members / 8 + 1;
    int width = Integer.MAX_VALUE;
    long paths = paths(layer, steps, width);
    for (int narrower = 1 << 12; width > 0 && paths > budget; narrower = narrower * 2 / 3) {
      width = narrower;
      paths = paths(layer, steps, width);
    }
    countDraws(layer, steps, width);
    int kept = staying ? layer.entryCount() : 0;
    Rows.Builder next = new Rows.Builder(members, paths + kept);
    for (int member = 0; member < members; member++) {
      job.checkStop(member);
      for (int entry = layer.start(member); entry < layer.end(member); entry++) {
        int node = items.node(layer.columns()[entry]);
        double weight = layer.value(entry);
        if (staying) {
          tally.add(layer.columns()[entry], weight);
        }
        int end = steps.start(node) + Math.min(width, steps.length(node));
        for (int step = steps.start(node); step < end; step++) {
          tally.add(steps.columns()[step], weight * steps.value(step));
        }
      }
      for (int i = 0; i < tally.size(); i++) {
        next.add(tally.key(i), tally.sum(tally.key(i)));
      }
      tally.clear();
      next.endRow();
    }
    Rows result = next.build(layer.columnCount());
    budget -= result.entryCount() - kept;
    return result;
  }

  /** The steps from a node that several members reach are one draw, since all take the same. */
  private void countDraws(Rows layer, Rows steps, int width) {
    for (int entry = 0; entry < layer.entryCount(); entry++) {
      tally.add(items.node(layer.columns()[entry]), 1);
    }
    int[] lastNode = new int[draws.length];
    Arrays.fill(lastNode, -1);
    for (int i = 0; i < tally.size(); i++) {
      job.checkStop(i);
      int node = tally.key(i);
      double holders = tally.sum(node);
      int end = steps.start(node) + Math.min(width, steps.length(node));
      for (int step = steps.start(node); step < end; step++) {
        int kind = kindOf(steps.columns()[step]);
        arrivals[kind] += holders;
        draws[kind] += holders == 1 || lastNode[kind] != node ? holders : 0;
        echoes[kind] += holders > 1 ? holders : 0;
        lastNode[kind] = node;
      }
    }
    tally.clear();
  }

  private long paths(Rows layer, Rows steps, int width) {
    job.checkStop();
    long paths = 0;
    for (int entry = 0; entry < layer.entryCount(); entry++) {
      paths += Math.min(width, steps.length(items.node(layer.columns()[entry])));
    }
    return paths;
  }

  /** By breadth-first search. A node that no member reaches keeps depth 0, and is never visited. */
  private int[] depths() {
    int[] found = new int[graph.nodeCount()];
    int[] queue = new int[graph.nodeCount()];
    Arrays.setAll(queue, node -> node);
    for (int head = 0, tail = members; head < tail; head++) {
      job.checkStop(head);
      int node = queue[head];
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        int target = graph.targets()[entry];
        if (target >= members && found[target] == 0) {
          found[target] = found[node] + 1;
          queue[tail++] = target;
        }
      }
    }
    return found;
  }

  private double[] kindRanks() {
    double[] degrees = new double[input.kindCount()];
    double[] depthSums = new double[degrees.length];
    int[] counts = new int[degrees.length];
    for (int node = members; node < graph.nodeCount(); node++) {
      if (depths[node] > 0) {
        degrees[input.kind(node)] += neighbours(node);
        depthSums[input.kind(node)] += (double) neighbours(node) * depths[node];
        counts[input.kind(node)]++;
      }
    }
    double[] ranks = new double[degrees.length];
    Arrays.setAll(
        ranks,
        kind -> Math.rint(depthSums[kind] / degrees[kind]) - counts[kind] / (1 + degrees[kind]));
    return ranks;
  }

  private int neighbours(int node) {
    return graph.offsets()[node + 1] - graph.offsets()[node];
  }
}
