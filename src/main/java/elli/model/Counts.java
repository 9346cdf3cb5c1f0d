package elli.model;

import elli.graph.Components;
import elli.graph.Graph;
import elli.quality.Scores;
import elli.quality.Structure;
import elli.refine.Evidence;
import elli.refine.Groups;
import elli.refine.Sweep;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Weighs each number of clusters.
 *
 * <p>The description has one background for all pairs of clusters. Where parts of the graph hardly
 * touch, the first cut through one of them loses more by raising that background than it saves. So
 * where the best clusters are such parts, the cuts within them are weighed on each by itself.
 */
final class Counts {
  /** The clusters on which the scale of weights is chosen while k is open. */
  private static final int TRIAL_K = 8;

  /** The share of the volume that is searched for splits, which bounds the time that it takes. */
  private static final double LIGHT_SHARE = 0.25;

  /** Clusters hardly touch if they have under this share of the weight that chance puts between. */
  private static final double APART = 0.1;

  /** The evidence for each k, and the partition that has most, with what is known of it. */
  private record Weighed(double[] evidence, int[] best, Structure structure, boolean isApart) {}

  private Counts() {}

  /** For each k up to {@code maxK}, at index k-1, the nats that k clusters save. */
  static double[] evidence(SizedGraph graph, int maxK) {
    // Only a graph of nearest neighbours is judged by other weights. Any cloud in it can be cut.
    return graph.judged() != graph.graph()
        ? weigh(graph, maxK).evidence()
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
    Weighed part = weigh(graph.induced(nodes), maxK);
    double[] evidence = part.evidence();
    if (mustBeClear && part.structure() != Structure.CLEAR) {
      return new double[] {0};
    }
    int k = Groups.count(part.best());
    if (k == maxK || !part.isApart()) {
      return evidence;
    }
    Groups clusters = Groups.of(part.best(), k);
    List<int[]> parts =
        IntStream.range(0, k)
            .mapToObj(c -> Arrays.stream(clusters.nodes(c)).map(i -> nodes[i]).toArray())
            .toList();
    double[] within = ofCutsWithin(graph, divisible(graph, parts), maxK - k, true);
    for (int cuts = 1; cuts < within.length; cuts++) {
      evidence[k - 1 + cuts] = Math.max(evidence[k - 1 + cuts], evidence[k - 1] + within[cuts]);
    }
    return evidence;
  }

  /** The parts in which one rough cut beats chance. Weighing the others would only take time. */
  private static List<int[]> divisible(SizedGraph graph, List<int[]> parts) {
    boolean[] isDivisible = new boolean[parts.size()];
    graph
        .job()
        .forEach(
            parts.size(),
            (i, worker) ->
                isDivisible[i] =
                    parts.get(i).length > 1 && beatsChance(graph.induced(parts.get(i))));
    return IntStream.range(0, parts.size())
        .filter(i -> isDivisible[i])
        .mapToObj(parts::get)
        .toList();
  }

  private static boolean beatsChance(SizedGraph part) {
    Evidence evidence = part.evidenceFor(2).sceptical();
    return evidence.structure(evidence.roughPartition(2)) != Structure.NONE;
  }

  /** Raises the evidence of each number of cuts, now that some of them may be these others. */
  private static void addPart(double[] evidence, double[] others) {
    for (int cuts = evidence.length - 1; cuts > 0; cuts--) {
      for (int taken = 1; taken <= cuts && taken < others.length; taken++) {
        evidence[cuts] = Math.max(evidence[cuts], evidence[cuts - taken] + others[taken]);
      }
    }
  }

  /**
   * Beside a heavy community, the coarsening of a {@link Sweep} joins light ones, so the lightest
   * of its best clusters are then searched for splits.
   */
  private static Weighed weigh(SizedGraph graph, int maxK) {
    Evidence evidence = graph.evidenceFor(Math.min(maxK, TRIAL_K)).sceptical();
    Sweep sweep = new Sweep(evidence, maxK);
    SizedGraph scaled = graph.scaledAs(evidence);
    for (int[] best = sweep.best(); Groups.count(best) < maxK; best = sweep.best()) {
      int[] split = Splits.paying(scaled, best, lightest(graph.judged(), best), maxK);
      // A split that pays within its cluster often does not in the whole graph.
      if (Groups.count(split) == Groups.count(best) || !sweep.offer(split)) {
        break;
      }
    }
    return new Weighed(
        sweep.evidence(),
        sweep.best(),
        evidence.structure(sweep.best()),
        isApart(graph, sweep.best()));
  }

  private static boolean isApart(SizedGraph graph, int[] labels) {
    Scores scores = Scores.of(graph.judged(), labels, Groups.count(labels), graph.job());
    double volume = Arrays.stream(scores.volumes()).sum();
    double byChance = Arrays.stream(scores.volumes()).map(own -> own * (1 - own / volume)).sum();
    return Arrays.stream(scores.cuts()).sum() < APART * byChance;
  }

  private static IntPredicate lightest(Graph graph, int[] labels) {
    double[] volumes = new double[Groups.count(labels)];
    for (int node = 0; node < labels.length; node++) {
      volumes[labels[node]] += graph.degree(node);
    }
    boolean[] chosen = new boolean[volumes.length];
    double left = LIGHT_SHARE * graph.volume();
    for (int cluster :
        IntStream.range(0, volumes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> volumes[c]))
            .toList()) {
      left -= volumes[cluster];
      chosen[cluster] = left >= 0;
    }
    return cluster -> chosen[cluster];
  }
}
