package elli.report;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.graph.Tally;
import elli.quality.ConnectingNodes;
import elli.quality.Overlaps;
import elli.runtime.Job;
import elli.source.ValueGroups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The weight between each two clusters of the graph as read. A connecting node lies in the cluster
 * that it is counted with, so the work grows with the edges, and the links of a cluster add up to
 * the weight that leaves it for others.
 */
public final class Links {
  private static final int BRIDGES = 5;

  /** The two clusters of an edge that crosses, and the table that makes pairs of them. */
  private static final int EDGE_BYTES = 16;

  /** Its clusters and weight, its boxed place while sorting, and its bridges with their loads. */
  private static final int PAIR_BYTES = 48 + 12 * BRIDGES;

  /**
   * Two linked clusters, of which {@code source} has the lower id.
   *
   * @param lift the weight, over what chance gives two clusters of their volumes
   * @param bridges the nodes of the graph that carry most of the weight, the heaviest first
   */
  public record Link(
      Object source, Object target, double weight, double lift, List<Integer> bridges) {}

  @FunctionalInterface
  private interface Crossing {
    void accept(int source, int target);
  }

  private final Communities communities;
  private final Graph graph;
  private final Job job;

  /** The groups by rising id. Here a cluster is its place in this list. */
  private final int[] groups;

  private final int[] clusterOf;
  private final Overlaps pairs;
  private final int[] sources;
  private final double[] weights;
  private final int[] bridges;
  private final double[] loads;

  private Links(Communities communities, Job job, LongConsumer reserve) {
    this.communities = communities;
    this.graph = communities.graph();
    this.job = job;
    this.groups = communities.byId(job);
    int[] places = new int[groups.length];
    IntStream.range(0, groups.length).forEach(cluster -> places[groups[cluster]] = cluster);
    this.clusterOf =
        Arrays.stream(communities.labels()).map(group -> group < 0 ? -1 : places[group]).toArray();
    this.pairs = pairs(reserve);
    int count = pairs.offsets()[pairs.rowCount()];
    reserve.accept((long) PAIR_BYTES * count);
    this.sources = new int[count];
    this.weights = new double[count];
    this.bridges = new int[Math.multiplyExact(BRIDGES, count)];
    this.loads = new double[bridges.length];
    for (int source = 0; source < pairs.rowCount(); source++) {
      job.checkStop();
      Arrays.sort(pairs.columns(), pairs.offsets()[source], pairs.offsets()[source + 1]);
      Arrays.fill(sources, pairs.offsets()[source], pairs.offsets()[source + 1], source);
    }
    weigh();
  }

  /** The heap that {@link #of} takes, apart from what it asks for. */
  public static long peakBytes(long nodes) {
    return Communities.peakBytes(nodes, 0) + 12 * nodes;
  }

  /** The most that {@link #of} asks for, for the pairs of so many clusters. */
  public static long pairBytes(long edges, long clusters) {
    return EDGE_BYTES * edges + PAIR_BYTES * Math.min(edges, clusters * (clusters - 1) / 2);
  }

  /**
   * The links between the members' clusters, by falling weight and then by id.
   *
   * @param reserve is asked for the bytes that depend on the clusters
   */
  public static Stream<Link> of(
      PropertyGraph input, ValueGroups clusters, Job job, LongConsumer reserve) {
    reserve.accept(2 * Communities.peakBytes(0, clusters.count()));
    return job.stage(
        "links", () -> of(Communities.of(input, new BitSet(), clusters, job), job, reserve));
  }

  static Stream<Link> of(Communities communities, Job job, LongConsumer reserve) {
    return new Links(communities, job, reserve).rows();
  }

  /** Visits the two clusters of each edge that crosses, the lower first. */
  private void forCrossings(Crossing visitor) {
    for (int node = 0; node < clusterOf.length; node++) {
      checkStop(node);
      int own = clusterOf[node];
      for (int at = graph.offsets()[node]; own >= 0 && at < graph.offsets()[node + 1]; at++) {
        if (clusterOf[graph.targets()[at]] > own) {
          visitor.accept(own, clusterOf[graph.targets()[at]]);
        }
      }
    }
  }

  private Overlaps pairs(LongConsumer reserve) {
    int[] count = {0};
    forCrossings((source, target) -> count[0]++);
    reserve.accept((long) EDGE_BYTES * count[0]);
    int[] lower = new int[count[0]];
    int[] higher = new int[count[0]];
    forCrossings(
        (source, target) -> {
          lower[--count[0]] = source;
          higher[count[0]] = target;
        });
    return Overlaps.of(lower, higher, job);
  }

  /** An edge is carried by its end that lies further from the members, or else by both. */
  private void weigh() {
    int[] depths = ConnectingNodes.depths(graph, communities.input().memberCount(), job);
    Tally crossing = new Tally(groups.length);
    Tally carried = new Tally(groups.length);
    for (int node = 0; node < clusterOf.length; node++) {
      checkStop(node);
      int own = clusterOf[node];
      for (int at = graph.offsets()[node]; own >= 0 && at < graph.offsets()[node + 1]; at++) {
        int other = graph.targets()[at];
        if (clusterOf[other] >= 0 && clusterOf[other] != own) {
          crossing.add(clusterOf[other], graph.weight(at));
          if (depths[node] >= depths[other]) {
            carried.add(clusterOf[other], graph.weight(at));
          }
        }
      }
      for (int i = 0; i < crossing.size(); i++) {
        int other = crossing.key(i);
        int pair = pair(Math.min(own, other), Math.max(own, other));
        weights[pair] += own < other ? crossing.sum(other) : 0;
        offer(pair, node, carried.sum(other));
      }
      crossing.clear();
      carried.clear();
    }
  }

  private int pair(int source, int target) {
    int[] offsets = pairs.offsets();
    return Arrays.binarySearch(pairs.columns(), offsets[source], offsets[source + 1], target);
  }

  /** Keeps a pair's bridges by falling load. Of equal ones the earlier stays ahead. */
  private void offer(int pair, int node, double load) {
    int first = BRIDGES * pair;
    int at = first + BRIDGES - 1;
    if (load > loads[at]) {
      for (; at > first && load > loads[at - 1]; at--) {
        loads[at] = loads[at - 1];
        bridges[at] = bridges[at - 1];
      }
      loads[at] = load;
      bridges[at] = node;
    }
  }

  private void checkStop(int step) {
    if (step % Job.GRAIN == 0) {
      job.checkStop();
    }
  }

  private Stream<Link> rows() {
    Integer[] order = IntStream.range(0, weights.length).boxed().toArray(Integer[]::new);
    Arrays.sort(
        order,
        (one, other) -> {
          checkStop(one);
          return Double.compare(weights[other], weights[one]);
        });
    return Arrays.stream(order).map(this::row);
  }

  private Link row(int pair) {
    int source = groups[sources[pair]];
    int target = groups[pairs.columns()[pair]];
    double[] volumes = communities.scores().volumes();
    List<Integer> carriers = new ArrayList<>(BRIDGES);
    for (int at = BRIDGES * pair; at < BRIDGES * (pair + 1) && loads[at] > 0; at++) {
      carriers.add(bridges[at]);
    }
    return new Link(
        communities.ids().get(source),
        communities.ids().get(target),
        weights[pair],
        weights[pair] / volumes[source] * (graph.volume() / volumes[target]),
        carriers);
  }
}
