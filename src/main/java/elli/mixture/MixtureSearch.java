package elli.mixture;

import static elli.refine.Logarithm.log;

import elli.graph.Components;
import elli.graph.Graph;
import elli.model.Algorithm1;
import elli.model.Effort;
import elli.model.Fit;
import elli.model.GraphModel;
import elli.model.Settings;
import elli.model.Start;
import elli.refine.Groups;
import elli.refine.SizeLimits;
import elli.runtime.Job;
import elli.spectral.Embedding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fresh clustering: starts from each view, refined, and the choice of the feature weight. */
final class MixtureSearch {
  private static final int MAX_SWEEPS = 20;
  private static final int MAX_EXCHANGES = 5;

  /**
   * Two sides agree if one's clusters save this share of their labels' cost on the other, which
   * they have never seen. Unrelated sides stay below 0.01.
   */
  private static final double AGREEMENT = 0.02;

  /** Shares of the saving that a side has with its own clusters. */
  private static final double LEAST_KEPT = 1.0 / 3;

  private static final double MOSTLY_KEPT = 0.8;

  /** Starts that are refined at the same time, each with statistics of its own. */
  static final int AT_ONCE = 2;

  /** The further rounds of {@link Effort#STRONG}. */
  private static final int SHAKES = 10;

  /** A split is tried if it repays this share of a merge, for the moves after it gain more. */
  private static final double PROMISING = 0.7;

  /**
   * A partition into k clusters.
   *
   * @param start the run of Algorithm 1 that it stems from, if that had k clusters
   */
  record Candidate(int[] labels, @Nullable Start start, double featureWeight) {
    /**
     * Puts the members that {@code others} sets aside into the smallest cluster. Nothing speaks for
     * any, and in one place they blur no other.
     */
    Candidate withFragmentsTogether(int[] others) {
      int[] kept = labels.clone();
      Arrays.setAll(kept, member -> others[member] < 0 ? -1 : labels[member]);
      int[] joined = Labels.compact(kept);
      int smallest = Labels.smallest(Groups.sizes(joined, Groups.count(joined)));
      Arrays.setAll(joined, member -> joined[member] < 0 ? smallest : joined[member]);
      return new Candidate(joined, start, featureWeight);
    }
  }

  private final Members members;
  private final int k;
  private final Settings settings;
  private final ViewEmbeddings embeddings;
  private final Algorithm1 algorithm1;
  private final Job job;

  MixtureSearch(Members members, int k, Settings settings, Algorithm1 algorithm1) {
    this.members = members;
    this.k = k;
    this.settings = settings;
    this.algorithm1 = algorithm1;
    this.job = members.job();
    embeddings = new ViewEmbeddings(settings.solver(), job);
  }

  /** The best partition at a given feature weight. */
  Candidate at(double featureWeight, MixtureCost cost) {
    if (featureWeight == 0) {
      return byRelationships(cost);
    }
    List<Candidate> starts = new ArrayList<>(featureStarts(cost));
    if (featureWeight < 1 && members.hasRelationships()) {
      starts.add(byRelationships(members.cost(0)));
    }
    return best(cost, starts, featureWeight);
  }

  /**
   * Clusters by the relationships, by the features and by both side by side, and asks what each
   * result saves of each side.
   *
   * <p>If neither side's clusters say anything about the other, both count only if one partition
   * serves them both. Otherwise the relationships decide, unless they look like noise.
   *
   * <p>If the sides agree, blending them is tried too. It withstands what the models leave out, and
   * is taken if it keeps most of the relationships' saving, or if side by side they drown out
   * features that have clusters of their own.
   */
  Candidate choose(DoubleFunction<MixtureCost> costs) {
    Candidate byRelationships = byRelationships(costs.apply(0));
    Candidate byFeatures = at(1, costs.apply(1));
    Savings related = savings(byRelationships, costs);
    Savings featured = savings(byFeatures, costs);
    Candidate both =
        best(
            costs.apply(Members.SIDE_BY_SIDE),
            List.of(byRelationships, byFeatures),
            Members.SIDE_BY_SIDE);
    Savings sideBySide = savings(both, costs);
    if (related.features() < AGREEMENT && featured.relationships() < AGREEMENT) {
      if (sideBySide.relationships() > LEAST_KEPT * related.relationships()
          && sideBySide.features() > LEAST_KEPT * featured.features()
          && sideBySide.sum()
              > Nats.CHANCE * Math.max(1, Math.max(related.sum(), featured.sum()))) {
        return both;
      }
      boolean graphDecides = related.relationships() > Math.min(Nats.CHANCE, featured.features());
      return graphDecides ? byRelationships : byFeatures;
    }
    List<Candidate> starts = new ArrayList<>(featureStarts(costs.apply(Members.BLENDED)));
    starts.add(byRelationships);
    Candidate blended = best(costs.apply(Members.BLENDED), starts, Members.BLENDED);
    Savings blend = savings(blended, costs);
    boolean isOutdone =
        sideBySide.relationships() >= blend.relationships()
            && sideBySide.features() >= blend.features();
    boolean keepsRelationships = blend.relationships() >= MOSTLY_KEPT * related.relationships();
    boolean rescuesFeatures =
        featured.features() > Nats.CHANCE && sideBySide.features() < MOSTLY_KEPT * blend.features();
    return !isOutdone && (keepsRelationships || rescuesFeatures) ? blended : both;
  }

  /** What some clusters save of each side, as a multiple of the cost of k even clusters' labels. */
  private record Savings(double relationships, double features) {
    double sum() {
      return relationships + features;
    }
  }

  private Savings savings(Candidate candidate, DoubleFunction<MixtureCost> costs) {
    MixtureCost features = costs.apply(1);
    int[] labels = candidate.labels();
    double unit = members.count() * log(k);
    return job.stage(
        "refinement",
        () ->
            new Savings(
                members.relationshipSaving(labels, k) / unit, features.saving(labels, k) / unit));
  }

  private Candidate byRelationships(MixtureCost cost) {
    Reach reach = members.reach();
    List<Candidate> starts = new ArrayList<>();
    if (!reach.isEmpty()) {
      addStart(starts, () -> embeddings.ofReach(reach, k));
    }
    Candidate plain = plainStart();
    if (plain != null) {
      starts.add(plain);
      starts.replaceAll(start -> start.withFragmentsTogether(plain.labels()));
      if (reach.isEmpty()) {
        return starts.get(0);
      }
    }
    return best(cost, starts, 0);
  }

  /** The communities of members and items alike, with -1 in fragments; null for too few nodes. */
  private @Nullable Candidate plainStart() {
    Graph graph = members.asGraph();
    Components components = Components.find(graph, job);
    int least = Components.fragmentLimit(Arrays.stream(components.sizes()).max().orElse(0), k);
    int[] nodes =
        IntStream.range(0, graph.nodeCount())
            .filter(
                node ->
                    components.volumes()[components.of()[node]] > 0
                        && components.sizes()[components.of()[node]] >= least)
            .toArray();
    if (Arrays.stream(nodes).filter(node -> node < members.count()).count() < k) {
      return null;
    }
    graph = graph.induced(nodes, job);
    // Beside items it is only a start, and may be rough.
    boolean isRough = !members.reach().isEmpty();
    Settings own =
        isRough
            ? new Settings(embeddings.rough(), settings.regularization(), Effort.FAST)
            : settings;
    Fit fit = new GraphModel(graph, own, job).cluster(k, SizeLimits.NONE, algorithm1);
    int[] places = new int[members.count()];
    Arrays.setAll(places, member -> Math.max(-1, Arrays.binarySearch(nodes, member)));
    int[] labels =
        Arrays.stream(places).map(place -> place < 0 ? -1 : fit.labels()[place]).toArray();
    Start start = fit.start();
    return new Candidate(labels, start == null || isRough ? null : start.seenFrom(places), 0);
  }

  private List<Candidate> featureStarts(MixtureCost cost) {
    List<Candidate> starts = new ArrayList<>();
    for (MixtureCost.Part part : cost.parts()) {
      if (part.view() instanceof Directions features) {
        addStart(starts, () -> embeddings.ofFeatures(features, k));
      }
    }
    return starts;
  }

  /** The ellipsoid's clusters, each then centred in the embedding and not on its extreme point. */
  private void addStart(List<Candidate> starts, Supplier<Embedding> step1) {
    if (k > Settings.MAX_EMBEDDED) {
      return;
    }
    Embedding embedding = job.stage("embedding", step1);
    Start start = algorithm1.run(() -> embedding);
    int columns = embedding.points().columns();
    int[] labels = start.partition().labels();
    Directions points = FeatureViews.of(embedding.points(), job);
    if (!points.isEmpty()) {
      MixtureCost cost =
          new MixtureCost(labels.length, List.of(new MixtureCost.Part(points, 1)), true, job);
      MemberMoves moves = new MemberMoves(cost, labels, columns);
      labels = job.stage("grouping", () -> moves.improve(MAX_SWEEPS, SizeLimits.NONE).labels);
    }
    starts.add(new Candidate(labels, columns == k ? start : null, 0));
  }

  /** Refines each start, and goes on with the best. */
  private Candidate best(MixtureCost cost, List<Candidate> starts, double featureWeight) {
    if (starts.isEmpty()) {
      return best(cost, List.of(new Candidate(new int[members.count()], null, 0)), featureWeight);
    }
    return job.stage(
        "refinement",
        () -> {
          int[][] labels = new int[starts.size()][];
          double[] gains = new double[labels.length];
          job.forEach(
              AT_ONCE,
              (first, worker) -> {
                for (int i = first; i < labels.length; i += AT_ONCE) {
                  int[] start = new Regrouping(cost).resize(starts.get(i).labels(), k);
                  MemberMoves moves =
                      new MemberMoves(cost, start, k).improve(MAX_SWEEPS, SizeLimits.NONE);
                  labels[i] = moves.labels;
                  gains[i] = moves.gain();
                }
              });
          int best = highest(gains);
          Start start = starts.get(best).start();
          return new Candidate(
              new Sizes(cost, k, SizeLimits.NONE)
                  .withoutSpareClusters(exchange(cost, labels[best], gains[best])),
              start != null
                  ? start
                  : starts.stream()
                      .map(Candidate::start)
                      .filter(Objects::nonNull)
                      .findFirst()
                      .orElse(null),
              featureWeight);
        });
  }

  /** Splits some clusters and merges others, for as long as that pays. */
  private int[] exchange(MixtureCost cost, int[] start, double startGain) {
    Regrouping regrouping = new Regrouping(cost);
    int[] labels = start;
    double gain = startGain;
    for (int round = 0;
        round < MAX_EXCHANGES && k > 2 && settings.effort() != Effort.FAST;
        round++) {
      Regrouping.Options options =
          regrouping.options(labels, k, split -> split.gain() > MemberMoves.TIE);
      int[] next =
          options.exchange((split, merge) -> split.gain() > merge.gain() + MemberMoves.TIE, k);
      if (Arrays.equals(next, labels)) {
        next = options.exchange((split, merge) -> split.gain() > PROMISING * merge.gain(), 1);
      }
      if (Arrays.equals(next, labels)) {
        break;
      }
      MemberMoves moves = new MemberMoves(cost, next, k).improve(MAX_SWEEPS, SizeLimits.NONE);
      double nextGain = moves.gain();
      if (!isClearlyAbove(nextGain, gain)) {
        break;
      }
      labels = moves.labels;
      gain = nextGain;
    }
    return settings.effort() == Effort.STRONG ? shake(cost, labels, gain) : labels;
  }

  /** Splits into ever more clusters and merges back, and keeps what is better. */
  private int[] shake(MixtureCost cost, int[] start, double startGain) {
    Regrouping regrouping = new Regrouping(cost);
    int[] labels = start;
    double gain = startGain;
    for (int round = 1; round <= SHAKES; round++) {
      int more = Math.min(members.count(), k + Math.max(round, round * k / SHAKES));
      MemberMoves fine = new MemberMoves(cost, regrouping.resize(labels, more), more);
      int[] merged = regrouping.resize(fine.improve(MAX_SWEEPS, SizeLimits.NONE).labels, k);
      MemberMoves moves = new MemberMoves(cost, merged, k).improve(MAX_SWEEPS, SizeLimits.NONE);
      double nextGain = moves.gain();
      if (isClearlyAbove(nextGain, gain)) {
        labels = moves.labels;
        gain = nextGain;
      }
    }
    return labels;
  }

  private static boolean isClearlyAbove(double value, double other) {
    return value > other + 1e-6 * (1 + Math.abs(other));
  }

  /** The first of the highest values. */
  private static int highest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = isClearlyAbove(values[i], values[best]) ? i : best;
    }
    return best;
  }
}
