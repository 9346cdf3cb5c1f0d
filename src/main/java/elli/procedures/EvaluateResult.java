package elli.procedures;

import elli.quality.Agreement;
import elli.quality.Scores;
import elli.quality.Structure;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The row of {@code elli.evaluate}. */
public final class EvaluateResult {
  public final long communityCount;
  public final double maxConductance;
  public final double meanConductance;
  public final double modularity;
  public final @Nullable Double accuracy;
  public final @Nullable Double nmi;
  public final long nodeCount;
  public final long unassignedCount;
  public final String structure;

  EvaluateResult(int nodes, Scores scores, @Nullable Agreement agreement, Structure found) {
    communityCount = scores.clusterCount();
    maxConductance = scores.maxConductance();
    meanConductance = scores.meanConductance();
    modularity = scores.modularity();
    accuracy = agreement == null ? null : agreement.accuracy();
    nmi = agreement == null ? null : agreement.nmi();
    nodeCount = nodes;
    unassignedCount = nodeCount - Arrays.stream(scores.sizes()).sum();
    structure = found.name().toLowerCase(Locale.ROOT);
  }
}
