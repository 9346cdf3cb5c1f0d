package elli.report;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The part of a graph that a page draws: all of a small one, and of a large one the same part of
 * each cluster: the well-connected core around its representative. The same graph gives the same
 * sample.
 *
 * @param ends two positions in {@code nodes} for each edge
 */
record Sample(List<Integer> nodes, List<Integer> ends) {
  /** A browser lays out this many nodes in a few seconds. Each cluster may add two more. */
  static final int MAX_NODES = 3000;

  /** More edges than this hide the nodes. */
  static final int MAX_EDGES = 15_000;

  static Sample of(Roster roster, Job job) {
    PropertyGraph input = roster.communities().input();
    int connecting = Math.min(MAX_NODES / 2, input.graph().nodeCount() - input.memberCount());
    double members = IntStream.range(0, roster.count()).map(roster::size).sum();
    double part = Math.min(1, (MAX_NODES - connecting) / members);
    List<Integer> nodes = new ArrayList<>();
    for (int cluster = 0; cluster < roster.count(); cluster++) {
      int size = roster.size(cluster);
      nodes.addAll(core(roster, cluster, Math.max(1, (int) (part * size)), job));
      // A few connecting nodes for each member show the links; many would bury the members.
      int connectors = (int) Math.min(MAX_NODES / 2.0 * size / members, 12.0 * size);
      nodes.addAll(roster.connectors(cluster, Math.max(1, connectors)));
    }
    return new Sample(nodes, ends(roster.graph(), nodes, job));
  }

  /** Grows from the representative, always to the neighbouring member of highest degree. */
  private static Set<Integer> core(Roster roster, int cluster, int quota, Job job) {
    Graph graph = roster.graph();
    int members = roster.communities().input().memberCount();
    Set<Integer> chosen = new LinkedHashSet<>();
    Iterator<Integer> restarts = roster.leaders(cluster, quota).iterator();
    Best frontier = new Best(quota, graph::degree);
    frontier.offer(roster.representative(cluster));
    while (chosen.size() < quota) {
      job.checkStop();
      int node = frontier.isEmpty() ? restarts.next() : frontier.take();
      if (chosen.add(node)) {
        for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
          int other = graph.targets()[entry];
          if (other < members && roster.clusterOf(other) == cluster && !chosen.contains(other)) {
            frontier.offer(other);
          }
        }
      }
    }
    return chosen;
  }

  /** All edges among the nodes if they are few enough, or else the heaviest of each node. */
  private static List<Integer> ends(Graph graph, List<Integer> nodes, Job job) {
    Map<Integer, Integer> positions = new HashMap<>();
    nodes.forEach(node -> positions.put(node, positions.size()));
    BitSet drawn = new BitSet();
    nodes.forEach(drawn::set);
    long entries =
        nodes.stream().mapToLong(node -> entriesWithin(graph, node, drawn, job).count()).sum();
    int perNode = entries <= 2L * MAX_EDGES ? nodes.size() : MAX_EDGES / nodes.size();
    Set<Integer> pairs = new TreeSet<>();
    for (int from = 0; from < nodes.size(); from++) {
      // Equal weights are ranked by a hash, or the first few nodes would get all the edges.
      Best heaviest =
          new Best(perNode, entry -> graph.weight(entry) * (1 + 0x1p-60 * (entry * 0x9E3779B9)));
      entriesWithin(graph, nodes.get(from), drawn, job).forEach(heaviest::offer);
      for (int entry : heaviest.toList()) {
        int to = positions.getOrDefault(graph.targets()[entry], from);
        pairs.add(Math.min(from, to) * nodes.size() + Math.max(from, to));
      }
    }
    List<Integer> ends = new ArrayList<>();
    for (int pair : pairs) {
      ends.add(pair / nodes.size());
      ends.add(pair % nodes.size());
    }
    return ends;
  }

  private static IntStream entriesWithin(Graph graph, int node, BitSet drawn, Job job) {
    job.checkStop();
    return IntStream.range(graph.offsets()[node], graph.offsets()[node + 1])
        .filter(entry -> drawn.get(graph.targets()[entry]));
  }
}
