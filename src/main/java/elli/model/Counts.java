package elli.model;

import elli.graph.Graph;
import elli.refine.Evidence;
import elli.refine.Groups;
import elli.refine.Sweep;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Weighs each number of clusters. Beside a heavy community, the coarsening of a {@link Sweep} joins
 * light ones, so the lightest of its best clusters are then searched for splits.
 */
final class Counts {
  /** The clusters on which the scale of weights is chosen while k is open. */
  private static final int TRIAL_K = 8;

  /** The share of the volume that is searched, which bounds the time that it takes. */
  private static final double LIGHT_SHARE = 0.25;

  private Counts() {}

  /** For each k up to {@code maxK}, at index k-1, the nats that k clusters save. */
  static double[] evidence(SizedGraph graph, int maxK) {
    Evidence evidence = graph.evidenceFor(Math.min(maxK, TRIAL_K)).sceptical();
    Sweep sweep = new Sweep(evidence, maxK);
    // With no share of the fixed budget, each search for a split is a single cycle.
    SizedGraph quick =
        new SizedGraph(
            graph.graph(), graph.judged(), graph.sizes(), 0, evidence.roots(), graph.job());
    for (int[] best = sweep.best(); Groups.count(best) < maxK; best = sweep.best()) {
      int[] split = Splits.paying(quick, best, lightest(graph.judged(), best), maxK);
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
