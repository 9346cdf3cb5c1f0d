package elli.model;

import elli.quality.Scores;
import elli.quality.Structure;
import elli.refine.Evidence;
import elli.refine.Groups;
import elli.refine.Sweep;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** How often the clusters are divided. Each time reads the whole graph, for less and less. */
  private static final int DIVISIONS = 2;

  /** Clusters hardly touch if they have under this share of the weight that chance puts between. */
  private static final double APART = 0.1;

  private final SizedGraph graph;
  private final int maxK;
  private final Evidence evidence;
  private final Sweep sweep;

  /** That of the best clusters, once it is needed. */
  private @Nullable Division division;

  Weighing(SizedGraph given, int maxK) {
    this.maxK = maxK;
    Evidence plain = given.evidence();
    boolean diffuses = plain.suitsDiffusion(1);
    evidence =
        (diffuses ? plain.temperedAtAGlance() : plain.temperedFor(Math.min(maxK, TRIAL_K)))
            .sceptical();
    graph = given.scaledAs(evidence);
    sweep = new Sweep(evidence, maxK);
    if (!diffuses || !isDiffusionEnough()) {
      sweep.add(evidence.roughPartition(maxK));
      division = null;
    }
    for (int round = 0; round < DIVISIONS && divide(); round++) {
      division = null;
    }
  }

  private boolean isDiffusionEnough() {
    sweep.addCells();
    if (isCoarse() && (isLopsided() || division().doubtsMost())) {
      return false;
    }
    int count = bestCount();
    sweep.polish();
    // The few nodes that this moves are not worth more glances.
    division = bestCount() == count ? division : null;
    return true;
  }

  /** False if the sweep starts from single nodes, and so has joined nothing blindly. */
  private boolean isCoarse() {
    return maxK < graph.nodeCount();
  }

  /** Like eigenvectors, a diffusion can settle on a few dangling groups and miss all else. */
  private boolean isLopsided() {
    int largest = Arrays.stream(graph.sizesOf(sweep.best(), bestCount())).max().orElseThrow();
    return bestCount() == 1
        || (largest > graph.memberCount() / 2 && graph.hasSmallCluster(sweep.best()));
  }

  /** True if that found better clusters. */
  private boolean divide() {
    return isCoarse()
        && bestCount() < maxK
        && !division().parts().isEmpty()
        && sweep.add(division().labels());
  }

  private Division division() {
    if (division == null) {
      division = new Division(graph, sweep.best());
    }
    return division;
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
    return bestCount() > 1 && bestCount() < maxK && areApart() ? division().parts() : List.of();
  }

  private boolean areApart() {
    Scores scores = Scores.of(graph.judged(), sweep.best(), bestCount(), graph.job());
    double volume = Arrays.stream(scores.volumes()).sum();
    double byChance = Arrays.stream(scores.volumes()).map(own -> own * (1 - own / volume)).sum();
    return Arrays.stream(scores.cuts()).sum() < APART * byChance;
  }
}
