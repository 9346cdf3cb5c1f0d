package elli.model;

import elli.graph.Components;
import elli.graph.Graph;
import elli.refine.Evidence;
import elli.refine.Groups;
import elli.refine.SizeLimits;
import elli.refine.Sweep;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Weighs each number of clusters. */
final class Counts {
  /** The clusters on which the scale of weights is chosen while k is open. */
  private static final int TRIAL_K = 8;

  /** The share of the volume that is searched for splits, which bounds the time that it takes. */
  private static final double LIGHT_SHARE = 0.25;

  private Counts() {}

  /**
   * For each k up to {@code maxK}, at index k-1, the nats that k clusters save.
   *
   * <p>Each component is weighed by itself. Under one background for all, the first cut through a
   * dense component would cost the certainty that nothing joins the components.
   */
  static double[] evidence(SizedGraph graph, int maxK) {
    Components components = Components.find(graph.graph(), graph.job());
    if (components.count() == 1) {
      return ofConnected(graph, maxK);
    }
    double[] evidence =
        ofCutsWithin(graph, components, Hosts.largestFirst(components.sizes(), maxK), maxK - 1);
    share(evidence, betweenComponents(graph, components, maxK));
    return evidence;
  }

  /**
   * At index i, the nats that i cuts through the chosen components save. Negative infinity where
   * those have too few nodes.
   */
  static double[] ofCutsWithin(SizedGraph graph, Components components, int[] chosen, int most) {
    double[] evidence = new double[most + 1];
    Arrays.fill(evidence, 1, most + 1, Double.NEGATIVE_INFINITY);
    Groups parts = Groups.of(components.of(), components.count());
    for (int part : chosen) {
      int maxK = Math.min(most + 1, parts.size(part));
      if (maxK > 1) {
        share(evidence, ofConnected(graph.induced(parts.nodes(part)), maxK));
      }
    }
    return evidence;
  }

  private static double[] betweenComponents(SizedGraph graph, Components components, int maxK) {
    Evidence evidence = graph.evidence().sceptical();
    int count = Math.min(maxK, components.count());
    return new Sweep(evidence, evidence.merge(components.of(), count, SizeLimits.NONE)).evidence();
  }

  /** Raises the evidence of each number of cuts, now that some of them may be these others. */
  private static void share(double[] evidence, double[] others) {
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
  private static double[] ofConnected(SizedGraph graph, int maxK) {
    Evidence evidence = graph.evidenceFor(Math.min(maxK, TRIAL_K)).sceptical();
    Sweep sweep = new Sweep(evidence, evidence.roughPartition(maxK));
    SizedGraph scaled = graph.scaledAs(evidence);
    for (int[] best = sweep.best(); Groups.count(best) < maxK; best = sweep.best()) {
      int[] split = Splits.paying(scaled, best, lightest(graph.judged(), best), maxK);
      // A split that pays within its cluster often does not in the whole graph.
      if (Groups.count(split) == Groups.count(best) || !sweep.offer(split)) {
        break;
      }
    }
    return sweep.evidence();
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
