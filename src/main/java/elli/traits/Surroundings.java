package elli.traits;

import elli.graph.Graph;
import elli.quality.ConnectingNodes;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * What lies outside the selection for each member: its neighbours, and the neighbours of the
 * connecting nodes that it reaches. Every step leads further away from the members, so a customer
 * reaches its orders, their products and those products' categories, but no other order.
 */
final class Surroundings {
  /** A sample looks at this many relationships of one node and type. */
  private static final int MAX_PER_TYPE = 512;

  /** A sample follows a member to this many connecting nodes. */
  private static final int MAX_VISITS = 512;

  /** Facts of connecting nodes that are kept, since many members reach the same ones. */
  private static final int MAX_KEPT = 1 << 15;

  private static final int KEPT_BYTES = 128;
  private static final int OUTSIDE = Integer.MAX_VALUE;

  private final Graph graph;
  private final int memberCount;
  private final NodeData data;
  private final Job job;
  private final Allowance allowance;

  /** Each node's distance from the nearest member. */
  private final int[] depths;

  private final Map<Integer, List<Fact>> kept = new HashMap<>();
  private final boolean[] marked;
  private final int[] queue;
  private int queued;
  private int keptCount;
  private long steps;

  Surroundings(Graph graph, int memberCount, NodeData data, Job job, Allowance allowance) {
    this.graph = graph;
    this.memberCount = memberCount;
    this.data = data;
    this.job = job;
    this.allowance = allowance;
    this.depths = ConnectingNodes.depths(graph, memberCount, job);
    this.queue = new int[graph.nodeCount()];
    this.marked = new boolean[graph.nodeCount()];
  }

  static long bytes(long nodes) {
    return 9 * nodes;
  }

  private int depth(long node) {
    return node < graph.nodeCount() ? depths[(int) node] : OUTSIDE;
  }

  /** The relationships that have been read for {@link #from}, as a measure of its work. */
  long steps() {
    return steps;
  }

  /** Visits what the member reaches, perhaps repeatedly; of a hub's neighbours only some. */
  void from(int member, Consumer<Fact> action) {
    enqueue(member);
    for (int at = 0; at < queued; at++) {
      int node = queue[at];
      for (Fact fact : node == member ? beyond(node) : keptBeyond(node)) {
        steps++;
        action.accept(fact);
        long other = ((Fact.Neighbor) fact.value()).node();
        if (queued <= MAX_VISITS && depth(other) != OUTSIDE) {
          enqueue((int) other);
        }
      }
    }
    forget();
  }

  private List<Fact> beyond(int node) {
    job.checkStop();
    Set<Fact> facts = new HashSet<>();
    data.relationships(
        node,
        MAX_PER_TYPE,
        (type, other) -> {
          if (data.mayShow(other)) {
            steps++;
            if (depth(other) > depth(node)) {
              facts.add(new Fact(type, new Fact.Neighbor(other)));
            }
          }
        });
    return new ArrayList<>(facts);
  }

  private List<Fact> keptBeyond(int node) {
    List<Fact> facts = kept.get(node);
    if (facts == null) {
      if (keptCount > MAX_KEPT) {
        allowance.giveBack((long) KEPT_BYTES * keptCount);
        kept.clear();
        keptCount = 0;
      }
      facts = beyond(node);
      allowance.take(KEPT_BYTES * (1L + facts.size()));
      keptCount += 1 + facts.size();
      kept.put(node, facts);
    }
    return facts;
  }

  /** Visits once each member that reaches the node, with a last step of this type. */
  void to(long target, String type, IntConsumer action) {
    data.relationships(
        target,
        Integer.MAX_VALUE,
        (found, other) -> {
          if (depth(other) < depth(target) && found.equals(type)) {
            enqueue((int) other);
          }
        });
    for (int at = 0; at < queued; at++) {
      int node = queue[at];
      if (node < memberCount) {
        action.accept(node);
        continue;
      }
      job.checkStop();
      if (!data.mayShow(node)) {
        continue;
      }
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        if (depth(graph.targets()[entry]) < depth(node)) {
          enqueue(graph.targets()[entry]);
        }
      }
    }
    forget();
  }

  private void enqueue(int node) {
    if (!marked[node]) {
      marked[node] = true;
      queue[queued++] = node;
    }
  }

  private void forget() {
    while (queued > 0) {
      marked[queue[--queued]] = false;
    }
  }
}
