package elli.report;

import elli.graph.Graph;
import elli.runtime.Job;
import elli.traits.Caption;
import elli.traits.Profiler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The nodes that a page mentions, numbered as they first appear. */
final class Cast {
  /** The most members that are listed, and connecting nodes. */
  static final int MAX_MEMBERS = 100_000;

  private static final int MAX_CONNECTING = 50_000;

  /** The most entries in the nodes' lists of neighbours. */
  private static final int MAX_NEIGHBORS = 1_000_000;

  /** Boxed numbers, list slots and their text, for a node and for one of its neighbours. */
  private static final int NODE_BYTES = 700;

  private static final int NEIGHBOR_BYTES = 60;

  /** A score has four decimals. */
  private static final double SCORE_UNITS = 1e4;

  /** In place of a rank, for a cluster that is too small to be on the page. */
  private static final int NOT_SHOWN = -2;

  private final Roster roster;
  private final Graph graph;
  private final int memberCount;
  private final Texts texts;
  private final Job job;
  private final int[] positions;
  private final List<Integer> nodes = new ArrayList<>();

  /**
   * What the page says of a node beside its place in the graph.
   *
   * @param keys what identifies it where it came from, or nothing
   * @param flows a member's row in the table of who moved, or -1
   */
  record Columns(
      Profiler profiler, IntFunction<String> keys, Sureness sureness, IntUnaryOperator flows) {}

  /** For the finest level. */
  Cast(Roster roster, Texts texts, Job job) {
    this.roster = roster;
    this.graph = roster.graph();
    this.memberCount = roster.communities().input().memberCount();
    this.texts = texts;
    this.job = job;
    texts.reserve((long) Integer.BYTES * graph.nodeCount());
    this.positions = new int[graph.nodeCount()];
    Arrays.fill(positions, -1);
  }

  boolean has(int node) {
    return positions[node] >= 0;
  }

  int position(int node) {
    if (!has(node)) {
      texts.reserve(NODE_BYTES);
      positions[node] = nodes.size();
      nodes.add(node);
    }
    return positions[node];
  }

  List<Integer> positions(List<Integer> some) {
    return some.stream().map(this::position).toList();
  }

  /**
   * Takes in all nodes that there is room for. Else the largest clusters give their best connected,
   * and so do the members without a cluster.
   *
   * @return the most members that are listed of one cluster
   */
  int listAll() {
    int[] labels = roster.communities().labels();
    int without = (int) IntStream.range(0, memberCount).filter(each -> labels[each] < 0).count();
    IntStream sizes = IntStream.range(0, roster.count()).map(roster::size);
    int members = Quota.of(IntStream.concat(sizes, IntStream.of(without)).toArray(), MAX_MEMBERS);
    int connecting =
        Quota.of(
            IntStream.range(0, roster.count()).map(roster::connectorCount).toArray(),
            MAX_CONNECTING);
    for (int cluster = 0; cluster < roster.count(); cluster++) {
      positions(roster.leaders(cluster, members));
      positions(roster.connectors(cluster, connecting));
    }
    Best unassigned = new Best(members, graph::degree);
    IntStream.range(0, memberCount).filter(each -> labels[each] < 0).forEach(unassigned::offer);
    positions(unassigned.toList());
    return members;
  }

  /**
   * A row for each node, in the order that model.js reads. The labels of those that only have an id
   * are added to {@code unnamed}.
   */
  List<Object> data(Columns columns, Set<String> unnamed) {
    int[] counts = nodes.stream().mapToInt(node -> (int) entriesWithin(node).count()).toArray();
    int quota = Quota.of(counts, MAX_NEIGHBORS);
    List<Object> rows = new ArrayList<>();
    for (int node : nodes) {
      Caption caption = columns.profiler.caption(node);
      if (caption.isId()) {
        unnamed.add(caption.label());
      }
      String key = columns.keys.apply(node);
      rows.add(
          List.of(
              texts.whole(caption.text()),
              rank(roster.communities().labels()[node]),
              graph.degree(original(node)),
              texts.whole(caption.label()),
              node < memberCount ? 0 : 1,
              key.equals(caption.text()) ? "" : texts.whole(key),
              score(columns.sureness.confidence(node)),
              score(columns.sureness.outlierScore(node)),
              columns.sureness.homes(node).stream()
                  .map(home -> List.of(rank((int) home.communityId()), score(home.share())))
                  .toList(),
              node < memberCount ? columns.flows.applyAsInt(node) : -1,
              (int) entries(node).count(),
              neighbors(node, quota)));
    }
    return rows;
  }

  private int rank(int group) {
    return group >= 0 && roster.clusterOfGroup(group) < 0
        ? NOT_SHOWN
        : roster.clusterOfGroup(group);
  }

  /** Rounded up, so that it stays on its side of one half; -1 for none. */
  private static double score(double value) {
    return Double.isNaN(value) ? -1 : Math.ceil(value * SCORE_UNITS) / SCORE_UNITS;
  }

  /** A copy has no edges, and stands where its original does. */
  private int original(int node) {
    return node < memberCount ? roster.communities().input().original(node) : node;
  }

  private IntStream entries(int node) {
    job.checkStop();
    return IntStream.range(graph.offsets()[original(node)], graph.offsets()[original(node) + 1]);
  }

  private IntStream entriesWithin(int node) {
    return entries(node).filter(entry -> has(graph.targets()[entry]));
  }

  /** Those on the page, by the falling weight of their edges. */
  private int[] neighbors(int node, int quota) {
    Best heaviest = new Best(quota, graph::weight);
    entriesWithin(node).forEach(heaviest::offer);
    int[] neighbors =
        heaviest.toList().stream().mapToInt(entry -> positions[graph.targets()[entry]]).toArray();
    texts.reserve((long) NEIGHBOR_BYTES * neighbors.length);
    return neighbors;
  }
}
