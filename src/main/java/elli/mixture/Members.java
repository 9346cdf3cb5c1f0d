package elli.mixture;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * All views of the members, and the cost that each feature weight makes of them.
 *
 * <p>At {@link #SIDE_BY_SIDE} the views count as independent evidence. At {@link #BLENDED} the
 * features are smoothed over the relationships, which then count less on their own. Other weights
 * lie between these and the two ends.
 *
 * @param edgeShare the part of each member's items, the nearest first, that {@link #asGraph} takes.
 *     It keeps that graph near the size of the one that was read
 */
record Members(Links links, Reach reach, List<Directions> features, double edgeShare, Job job) {
  static final double SIDE_BY_SIDE = 0.25;
  static final double BLENDED = 0.5;

  /** PageRank's usual damping. */
  private static final double DAMPING = 0.85;

  /** The part of what two neighbours say about each other that smoothed features already hold. */
  private static final double USED_BY_SMOOTHING = 0.9;

  static Members of(PropertyGraph input, Job job) {
    Reach reach = Reach.of(input, job);
    double affordable = Walk.maxEntries(input.graph().entryCount()) / 2.0;
    double edgeShare = Math.min(1, affordable / Math.max(1, reach.counts.entryCount()));
    return new Members(
        Links.of(input, job), reach, FeatureViews.of(input.features(), job), edgeShare, job);
  }

  Members restrictedTo(int[] members) {
    return new Members(
        links.restrictedTo(members),
        reach.restrictedTo(members),
        features.stream().map(f -> f.restrictedTo(members)).filter(f -> !f.isEmpty()).toList(),
        edgeShare,
        job);
  }

  int count() {
    return links.degrees.length;
  }

  boolean hasRelationships() {
    return !links.isEmpty() || !reach.isEmpty();
  }

  /** The nats that the clusters save in describing all relationships. */
  double relationshipSaving(int[] labels, int k) {
    return links.withBlocks().saving(labels, k) + reach.saving(labels, k);
  }

  MixtureCost cost(double featureWeight) {
    double rising = Math.max(0, (featureWeight - SIDE_BY_SIDE) / (BLENDED - SIDE_BY_SIDE));
    double falling = (1 - featureWeight) / (1 - BLENDED);
    double damping = hasRelationships() ? DAMPING * Math.min(rising, falling) : 0;
    List<MixtureCost.Part> parts = new ArrayList<>();
    if (featureWeight > 0 && !features.isEmpty()) {
      Smoothing smoothing = damping > 0 ? new Smoothing(links, reach, job) : null;
      for (Directions each : features) {
        View view = smoothing == null ? each : smoothing.of(each, damping);
        parts.add(new MixtureCost.Part(view, Math.min(1, featureWeight / SIDE_BY_SIDE)));
      }
    }
    double weight = Math.min(1, falling);
    double used = USED_BY_SMOOTHING * Math.min(1, rising);
    boolean isSideBySide = (!parts.isEmpty() || !reach.isEmpty()) && featureWeight <= SIDE_BY_SIDE;
    parts.add(new MixtureCost.Part(isSideBySide ? links.withBlocks() : links, weight * (1 - used)));
    parts.add(new MixtureCost.Part(reach, weight * (1 - used * reach.pairwiseShare())));
    parts.removeIf(part -> part.weight() == 0 || part.view().isEmpty());
    return new MixtureCost(count(), List.copyOf(parts), false, job);
  }

  /** The members and then the items, with the direct relationships and the counts as edges. */
  Graph asGraph() {
    Rows direct = links.weights;
    Rows counts = reach.counts.leading(edgeShare);
    Rows holders = counts.transposed(job);
    int members = count();
    int[] offsets = new int[members + holders.rowCount() + 1];
    int[] targets = new int[direct.entryCount() + 2 * counts.entryCount()];
    double[] weights = new double[targets.length];
    // The transpose of the transpose has its columns in order.
    Rows sorted = holders.transposed(job);
    for (int node = 0; node + 1 < offsets.length; node++) {
      Rows.checkStop(node, job);
      int at = offsets[node];
      if (node < members) {
        at = copy(direct, node, 0, targets, weights, at);
        offsets[node + 1] = copy(sorted, node, members, targets, weights, at);
      } else {
        offsets[node + 1] = copy(holders, node - members, 0, targets, weights, at);
      }
    }
    boolean isUnweighted = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
    return new Graph(
        offsets, targets, isUnweighted ? null : weights, new double[offsets.length - 1], job);
  }

  private static int copy(Rows rows, int row, int shift, int[] targets, double[] weights, int at) {
    for (int i = 0; i < rows.length(row); i++) {
      targets[at + i] = shift + rows.columns()[rows.start(row) + i];
      weights[at + i] = rows.values()[rows.start(row) + i];
    }
    return at + rows.length(row);
  }
}
