package elli.model;

import elli.quality.Scores;
import elli.quality.Structure;
import elli.refine.Evidence;
import elli.refine.Groups;
import elli.refine.Sweep;
import java.util.Arrays;
import java.util.List;

/**
 * The evidence for each number of clusters of a graph as a whole, by a {@link Sweep}.
 *
 * <p>It starts from the cells of a diffusion, which are quick to find and show faint communities.
 * Where the graph has more communities than those can show, it starts from a multilevel cycle.
 * Either can leave communities joined, so the best clusters are then divided.
 */
final class Weighing {
  /** The clusters on which the scale of weights is chosen without a diffusion. */
  private static final int TRIAL_K = 8;

  /** Clusters hardly touch if they have under this share of the weight that chance puts between. */
  private static final double APART = 0.1;

  private final SizedGraph graph;
  private final int maxK;
  private final Evidence evidence;
  private final Sweep sweep;

  /** That of the best clusters. */
  private Division division;

  Weighing(SizedGraph given, int maxK) {
    this.maxK = maxK;
    Evidence plain = given.evidence();
    boolean diffuses = plain.suitsDiffusion();
    evidence =
        (diffuses ? plain.temperedAtAGlance() : plain.temperedFor(Math.min(maxK, TRIAL_K)))
            .sceptical();
    graph = given.scaledAs(evidence);
    sweep = new Sweep(evidence, maxK);
    if (diffuses) {
      sweep.addCells();
    }
    division = new Division(graph, sweep.best());
    // A sweep from single nodes has joined nothing blindly.
    boolean isCoarse = maxK < graph.nodeCount();
    if (!diffuses || (isCoarse && division.doubtsHalf())) {
      sweep.add(evidence.roughPartition(maxK));
      division = new Division(graph, sweep.best());
    } else {
      sweep.polish();
      // The few nodes that this moves are not worth more glances.
      division = bestCount() == division.count() ? division : new Division(graph, sweep.best());
    }
    if (isCoarse) {
      divideWhileCountGrows();
    }
  }

  private void divideWhileCountGrows() {
    for (int before = 0; before < bestCount() && bestCount() < maxK; ) {
      before = bestCount();
      if (!division.parts().isEmpty() && sweep.offer(division.labels())) {
        division = new Division(graph, sweep.best());
      }
    }
  }

  /** For each k up to {@code maxK}, at index k-1, the nats that k clusters save. */
  double[] evidence() {
    return sweep.evidence();
  }

  /** How many clusters save most. */
  int bestCount() {
    return Groups.count(sweep.best());
  }

  /** That of the best clusters. */
  Structure structure() {
    return evidence.structure(sweep.best());
  }

  /**
   * The nodes of those best clusters that can be divided, if there are several that hardly touch.
   */
  List<int[]> partsApart() {
    return bestCount() > 1 && bestCount() < maxK && areApart() ? division.parts() : List.of();
  }

  private boolean areApart() {
    Scores scores = Scores.of(graph.judged(), sweep.best(), bestCount(), graph.job());
    double volume = Arrays.stream(scores.volumes()).sum();
    double byChance = Arrays.stream(scores.volumes()).map(own -> own * (1 - own / volume)).sum();
    return Arrays.stream(scores.cuts()).sum() < APART * byChance;
  }
}
