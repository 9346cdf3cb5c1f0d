package elli.model;

import elli.graph.Components;
import elli.quality.Structure;
import elli.refine.Groups;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Weighs each number of clusters.
 *
 * <p>The description has one background for all pairs of clusters. Where parts of the graph hardly
 * touch, the first cut through one of them loses more by raising that background than it saves. So
 * where the best clusters are such parts, the cuts within them are weighed on each by itself.
 */
final class Counts {
  /**
   * The evidence for each k, and what is known of the partition that has most.
   *
   * @param count its clusters
   * @param parts the nodes of those that are to be weighed by themselves
   */
  private record Weighed(double[] evidence, int count, Structure structure, List<int[]> parts) {
    static Weighed of(Weighing weighing) {
      return new Weighed(
          weighing.evidence(), weighing.bestCount(), weighing.structure(), weighing.partsApart());
    }
  }

  private Counts() {}

  /** For each k up to {@code maxK}, at index k-1, the nats that k clusters save. */
  static double[] evidence(SizedGraph graph, int maxK) {
    // Only a graph of nearest neighbours is judged by other weights. Any cloud in it can be cut.
    return graph.judged() != graph.graph()
        ? new Weighing(graph, maxK).evidence()
        : ofPart(graph, IntStream.range(0, graph.nodeCount()).toArray(), maxK, false);
  }

  /**
   * At index i, the nats that i cuts through the chosen components save. Negative infinity where
   * those have too few nodes.
   */
  static double[] ofCutsWithin(SizedGraph graph, Components components, int[] chosen, int most) {
    Groups parts = Groups.of(components.of(), components.count());
    return ofCutsWithin(graph, Arrays.stream(chosen).mapToObj(parts::nodes).toList(), most, false);
  }

  private static double[] ofCutsWithin(
      SizedGraph graph, List<int[]> parts, int most, boolean mustBeClear) {
    double[] evidence = new double[most + 1];
    Arrays.fill(evidence, 1, most + 1, Double.NEGATIVE_INFINITY);
    for (int[] nodes : parts) {
      int maxK = Math.min(most + 1, nodes.length);
      if (maxK > 1) {
        addPart(evidence, ofPart(graph, nodes, maxK, mustBeClear));
      }
    }
    return evidence;
  }

  /**
   * Each part is copied from the whole graph, so that only one copy is held at a time. Among many
   * clusters, chance gives the cuts of some a little evidence, so theirs must be clear.
   */
  private static double[] ofPart(SizedGraph graph, int[] nodes, int maxK, boolean mustBeClear) {
    Weighed part = Weighed.of(new Weighing(graph.induced(nodes), maxK));
    double[] evidence = part.evidence();
    if (mustBeClear && part.structure() != Structure.CLEAR) {
      return new double[] {0};
    }
    int k = part.count();
    List<int[]> parts =
        part.parts().stream().map(own -> Arrays.stream(own).map(i -> nodes[i]).toArray()).toList();
    double[] within = ofCutsWithin(graph, parts, maxK - k, true);
    for (int cuts = 1; cuts < within.length; cuts++) {
      evidence[k - 1 + cuts] = Math.max(evidence[k - 1 + cuts], evidence[k - 1] + within[cuts]);
    }
    return evidence;
  }

  /** Raises the evidence of each number of cuts, now that some of them may be these others. */
  private static void addPart(double[] evidence, double[] others) {
    for (int cuts = evidence.length - 1; cuts > 0; cuts--) {
      for (int taken = 1; taken <= cuts && taken < others.length; taken++) {
        evidence[cuts] = Math.max(evidence[cuts], evidence[cuts - taken] + others[taken]);
      }
    }
  }
}
