package elli.mixture;

import elli.graph.PropertyGraph;
import elli.model.Algorithm1;
import elli.model.Fit;
import elli.model.Model;
import elli.model.Settings;
import elli.quality.Structure;
import elli.refine.Groups;
import elli.refine.SizeLimits;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Clusters the members of a property graph as a mixture: each cluster has its own odds for what its
 * members reach, for whom they are related to, and for where their features point.
 *
 * <p>A sweep takes time in k times the counts, the relationships and the features' coordinates.
 * Pairs of members are never formed. See docs/property-graphs.md for the method and its sources.
 */
public final class Mixture implements Model {
  /** Clusters are clear if they save this multiple of what their labels cost. */
  private static final double CLEAR_SAVING = 2;

  /** The weights that may be chosen from the data, the first preferred where they are as good. */
  private static final double[] WEIGHTS = {Members.BLENDED, Members.SIDE_BY_SIDE, 0, 1};

  private final Members members;
  private final @Nullable Double givenWeight;
  private final Settings settings;
  private final Job job;
  private final Map<Double, MixtureCost> costs = new HashMap<>();

  private Mixture(Members members, @Nullable Double givenWeight, Settings settings) {
    this.members = members;
    this.givenWeight = givenWeight;
    this.settings = settings;
    this.job = members.job();
  }

  /**
   * The model of a graph's members, any of which may lack features or relationships. It keeps no
   * reference to the graph.
   *
   * @param featureWeight from 0 to 1, or null to choose it from the data
   */
  public static Model of(
      PropertyGraph input, @Nullable Double featureWeight, Settings settings, Job job) {
    Members members = job.stage("embedding", () -> Members.of(input, job));
    return new Mixture(members, featureWeight, settings);
  }

  /**
   * The most heap that a model and any of its methods take, beyond the property graph.
   *
   * @param nodes the members and the connecting nodes
   * @param entries twice the graph's edges
   * @param featureLengths the length of each feature
   * @param communities the heap that clustering a plain graph takes for so many nodes and weighted
   *     entries
   */
  public static long peakBytes(
      long members,
      long nodes,
      long entries,
      int[] featureLengths,
      int k,
      LongBinaryOperator communities) {
    return new MixtureBytes(members, nodes - members, entries, featureLengths, k).peak(communities);
  }

  @Override
  public int memberCount() {
    return members.count();
  }

  /** The feature weight, or null if there is a choice. */
  private @Nullable Double fixedWeight() {
    if (members.features().isEmpty()) {
      return 0.0;
    }
    return givenWeight != null || members.hasRelationships() ? givenWeight : Double.valueOf(1);
  }

  private MixtureCost cost(double featureWeight) {
    return costs.computeIfAbsent(
        featureWeight, weight -> job.stage("embedding", () -> members.cost(weight)));
  }

  @Override
  public Fit cluster(int k, SizeLimits limits, Algorithm1 algorithm1) {
    Double fixed = fixedWeight();
    MixtureSearch search = new MixtureSearch(members, k, settings, algorithm1);
    MixtureSearch.Candidate found =
        fixed == null ? search.choose(this::cost) : search.at(fixed, cost(fixed));
    MixtureCost cost = cost(found.featureWeight());
    int[] labels =
        job.stage("refinement", () -> new Sizes(cost, k, limits).meetAndImprove(found.labels()));
    // What a later resumption would change is changed now.
    for (int round = 0; round < WEIGHTS.length; round++) {
      double weight = weightOf(labels);
      labels = resume(labels, k, limits, weight);
      if (weightOf(labels) == weight) {
        break;
      }
    }
    return new Fit(labels, found.start(), diagnostics(found.featureWeight()));
  }

  private Map<String, Object> diagnostics(double featureWeight) {
    return Map.of("featureWeight", featureWeight);
  }

  /** The feature weight under which the fewest members would leave these clusters. */
  private double weightOf(int[] labels) {
    Double fixed = fixedWeight();
    if (fixed != null) {
      return fixed;
    }
    double best = WEIGHTS[0];
    double least = Double.POSITIVE_INFINITY;
    for (double weight : WEIGHTS) {
      MixtureCost cost = cost(weight);
      double discontent =
          job.stage(
              "refinement",
              () -> Loyalty.of(new MemberMoves(cost, labels, Groups.count(labels))).discontent());
      if (discontent < least / 2) {
        best = weight;
        least = discontent;
      }
    }
    return best;
  }

  @Override
  public Fit resume(int[] earlier, int k, SizeLimits limits) {
    double weight = weightOf(earlier);
    return new Fit(resume(earlier, k, limits, weight), null, diagnostics(weight));
  }

  private int[] resume(int[] earlier, int k, SizeLimits limits, double weight) {
    MixtureCost cost = cost(weight);
    return job.stage(
        "refinement", () -> new MixtureResumption(cost, k, limits).resume(earlier).clone());
  }

  @Override
  public Fit complete(int[] earlier, int k, SizeLimits limits) {
    double weight = weightOf(earlier);
    MixtureCost cost = cost(weight);
    int[] labels =
        job.stage("refinement", () -> new MixtureResumption(cost, k, limits).complete(earlier));
    return new Fit(labels, null, diagnostics(weight));
  }

  /** The views that count, as they were read: smoothing would make clusters of noise. */
  private MixtureCost unsmoothed() {
    Double fixed = fixedWeight();
    return cost(fixed != null && (fixed == 0 || fixed == 1) ? fixed : Members.SIDE_BY_SIDE);
  }

  @Override
  public double[] evidence(int maxK) {
    MixtureCost cost = unsmoothed();
    return job.stage("refinement", () -> Ladder.evidence(cost, maxK));
  }

  @Override
  public Structure structure(int[] labels, int clusterCount) {
    int[] labelled = IntStream.range(0, labels.length).filter(m -> labels[m] >= 0).toArray();
    int[] compact = Labels.compact(Arrays.stream(labelled).map(m -> labels[m]).toArray());
    int k = Groups.count(compact);
    if (k < 2) {
      return Structure.NONE;
    }
    MixtureCost cost = unsmoothed();
    double saving = job.stage("scoring", () -> cost.restrictedTo(labelled).saving(compact, k));
    double ratio = saving / Nats.ofLabels(compact, k);
    return ratio >= CLEAR_SAVING
        ? Structure.CLEAR
        : ratio > Nats.CHANCE ? Structure.WEAK : Structure.NONE;
  }

  @Override
  public double[] typicality(int[] labels, int k) {
    MixtureCost cost = cost(weightOf(labels));
    return job.stage("scoring", () -> new MemberMoves(cost, labels, k).typicality());
  }

  @Override
  public Model restrictedTo(int[] kept) {
    return new Mixture(members.restrictedTo(kept), givenWeight, settings);
  }
}
