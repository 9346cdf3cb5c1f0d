package elli.model;

import elli.refine.Evidence;
import elli.refine.Groups;
import elli.refine.Refinement;
import elli.refine.SizeLimits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Adds clusters to a partition by cutting one in two at a time, and leaves the others as they are.
 * Splits that pay for themselves come first. After those, the largest cluster is halved.
 */
final class Splits {
  /** The least share of each half. Nearly even halves are the ones that single moves leave be. */
  private static final double HALF = 0.45;

  /**
   * A cluster and the best way to cut it.
   *
   * @param gain the nats that the cut saves within the cluster
   */
  private record Split(int[] nodes, long size, int[] sides, double gain) {}

  private final SizedGraph graph;
  private final SizeLimits limits;
  private final int[] labels;
  private final PriorityQueue<Split> queue;
  private int count;

  Splits(SizedGraph graph, int[] start, SizeLimits limits) {
    this(graph, start, limits, List.of());
  }

  /** An earlier split is kept if its cluster has not grown, and the other clusters are searched. */
  private Splits(SizedGraph graph, int[] start, SizeLimits limits, Iterable<Split> earlier) {
    this.graph = graph;
    this.limits = limits;
    labels = start.clone();
    count = Groups.count(start);
    queue =
        new PriorityQueue<>(
            Comparator.<Split>comparingLong(split -> -Math.max(limits.maxSize(), split.size()))
                .thenComparingDouble(split -> -Math.max(0, split.gain()))
                .thenComparingLong(split -> -split.size())
                .thenComparingInt(split -> split.nodes()[0]));
    Groups clusters = Groups.of(start, count);
    boolean[] isKnown = new boolean[count];
    for (Split split : earlier) {
      int cluster = start[split.nodes()[0]];
      if (clusters.size(cluster) == split.nodes().length) {
        isKnown[cluster] = true;
        queue.add(split);
      }
    }
    offer(IntStream.range(0, count).filter(c -> !isKnown[c]).mapToObj(clusters::nodes).toList());
  }

  /** The splits after some of these clusters were merged. */
  Splits after(int[] merged) {
    return new Splits(graph, merged, limits, queue);
  }

  /** How many clusters have a split that saves more than this for each node of its smaller side. */
  int payingCount(double natsPerNode) {
    return (int)
        queue.stream()
            .filter(split -> split.gain() > natsPerNode * Groups.smallerSide(split.sides()))
            .count();
  }

  int[] labels() {
    return labels;
  }

  /** Splits until there are k clusters, and returns how many of the splits did not pay. */
  int growTo(int k) {
    int unpaid = 0;
    while (count < k) {
      Split split = queue.remove();
      int[] sides = split.gain() > 0 ? split.sides() : halves(split);
      unpaid += split.gain() > 0 ? 0 : 1;
      List<int[]> both = cut(split, sides);
      if (count < k) {
        offer(both);
      }
    }
    return unpaid;
  }

  /** Makes a new cluster of the second side, and returns the nodes of both. */
  private List<int[]> cut(Split split, int[] sides) {
    Groups parts = Groups.of(sides, 2);
    List<int[]> both =
        IntStream.range(0, 2)
            .mapToObj(side -> Arrays.stream(parts.nodes(side)).map(i -> split.nodes()[i]).toArray())
            .toList();
    Arrays.stream(both.get(1)).forEach(node -> labels[node] = count);
    count++;
    return both;
  }

  private void offer(List<int[]> clusters) {
    List<int[]> divisible = clusters.stream().filter(nodes -> nodes.length > 1).toList();
    Split[] splits = new Split[divisible.size()];
    graph.job().forEach(splits.length, (i, worker) -> splits[i] = best(divisible.get(i)));
    queue.addAll(Arrays.asList(splits));
  }

  private Split best(int[] nodes) {
    SizedGraph part = graph.induced(nodes);
    if (part.memberCount() < 2L * limits.minSize()) {
      return new Split(nodes, part.memberCount(), new int[0], 0);
    }
    Evidence evidence = part.evidence();
    int[] sides = bisect(part, evidence, limits.minSize());
    Evidence sceptical = evidence.sceptical();
    boolean areGroups =
        Groups.count(sceptical.withoutScraps(sides, part.smallSize(2), SizeLimits.NONE)) == 2;
    return new Split(nodes, part.memberCount(), sides, areGroups ? sceptical.of(sides) : 0);
  }

  private int[] halves(Split split) {
    SizedGraph part = graph.induced(split.nodes());
    return bisect(part, part.evidence(), (int) Math.max(1, HALF * (double) split.size()));
  }

  private static int[] bisect(SizedGraph part, Evidence evidence, int minSize) {
    return Refinement.ofCommunities(evidence, part.job())
        .search(List.of(), 2, new SizeLimits(minSize, Integer.MAX_VALUE), part.quickSearch());
  }
}
