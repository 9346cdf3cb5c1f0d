package elli.refine;

import static elli.refine.Logarithm.log;

import elli.graph.Graph;
import elli.quality.Structure;
import elli.runtime.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Weighs partitions of a graph by the nats that they take off its {@linkplain DescriptionLength
 * description}. Loops say nothing about clusters, and are left out.
 */
public final class Evidence {
  /**
   * The best split of a random graph saves up to about 0.85 of what its labels cost, and hardly any
   * can save more than all of it. Clear clusters save this multiple or more.
   */
  private static final double CLEAR_SAVING = 1.25;

  /** Clear clusters account for this share of where the weight lies, beyond chance. */
  private static final double CLEAR_SHARE = 0.5;

  private static final double MAX_EVENTS = 2;

  /** Each cap lowers the typical weight, and so the next cap, by less than the one before. */
  private static final int CAP_ROUNDS = 4;

  private final int roots;
  private final boolean isHushed;
  private final Level level;
  private final Job job;

  /** Made at its first use, since it reads the whole graph. */
  private @Nullable DescriptionLength lazyCost;

  /**
   * Evidence from a graph's weights.
   *
   * @param sizes the members that each node stands for
   * @param roots how often each weight's square root is taken
   */
  public Evidence(Graph graph, int[] sizes, int roots, Job job) {
    this(rooted(FinestLevel.of(graph, sizes, false, job), roots, job), roots, false, job);
  }

  private Evidence(Level level, int roots, boolean isHushed, Job job) {
    this.level = level;
    this.roots = roots;
    this.isHushed = isHushed;
    this.job = job;
  }

  private static Level rooted(Level level, int roots, Job job) {
    return roots == 0 || level.weights() == null
        ? level
        : rooted(FinestLevel.rooted(level, job), roots - 1, job);
  }

  /** This evidence with the weights' square roots taken so many more times. */
  Evidence rooted(int more) {
    return new Evidence(rooted(level, more, job), roots + more, isHushed, job);
  }

  /** This evidence with next to no weight on the edges of these nodes. */
  Evidence hushed(int[] nodes) {
    return nodes.length == 0
        ? this
        : new Evidence(FinestLevel.hushed(level, nodes, job), roots, true, job);
  }

  public int roots() {
    return roots;
  }

  /** Whether it has other weights than the graph. */
  public boolean isTempered() {
    return roots > 0 || isHushed;
  }

  /** The evidence by the weights that {@linkplain Tempering show} a partition best. */
  public Evidence temperedFor(int[] labels) {
    return Tempering.forLabels(this, labels);
  }

  /** The same where there are no clusters yet. */
  public Evidence temperedFor(int k) {
    return Tempering.forCount(this, k);
  }

  /** The same, judged by {@linkplain Sweep#glance glances}. */
  public Evidence temperedAtAGlance() {
    return Tempering.atAGlance(this);
  }

  /** Whether a {@link Diffusion} can part k communities, and the graph may have no more. */
  public boolean suitsDiffusion(int k) {
    return Diffusion.suits(level, k);
  }

  /** The cells of a {@link Diffusion}, with enough to spare that each of k communities gets one. */
  public int[] cellsFor(int k) {
    return Diffusion.cells(level, Math.max(Diffusion.FEW_CELLS, 2 * k), job);
  }

  /**
   * The evidence for asking whether a cluster is real. However heavy an edge is, it is one event,
   * so here none counts for more than two typical ones, or twice what its ends' degrees predict.
   */
  public Evidence sceptical() {
    double cap = 1;
    for (int round = 0; round < CAP_ROUNDS; round++) {
      double lower = MAX_EVENTS * FinestLevel.typicalWeight(level, cap, job);
      if (lower >= cap) {
        break;
      }
      cap = lower;
    }
    double density = MAX_EVENTS / level.masses().totalVolume();
    return cap == 1
        ? this
        : new Evidence(FinestLevel.capped(level, cap, density, job), roots, isHushed, job);
  }

  /** The partition of one multilevel cycle. */
  public int[] roughPartition(int k) {
    return Search.create(new Search.Problem(level, Goal.lowest(cost()), k, SizeLimits.NONE), job);
  }

  /** Whether reading the graph takes milliseconds. */
  public boolean isLarge() {
    return level.isLarge();
  }

  Job job() {
    return job;
  }

  Level level() {
    return level;
  }

  synchronized DescriptionLength cost() {
    if (lazyCost == null) {
      lazyCost = DescriptionLength.of(level, new Work(job));
    }
    return lazyCost;
  }

  /** The nats that a partition saves; negative if it costs more than it explains. */
  public double of(int[] labels) {
    return -cost().score(clusters(labels));
  }

  /** The partition after the cheapest merges, with {@code k} clusters left. */
  public int[] merge(int[] labels, int k, SizeLimits limits) {
    int[] merged =
        Merges.downTo(
            k, Merges.PACE, quotient(labels), cost(), limits, new Work(job), (fewer, left) -> {});
    return Arrays.stream(labels).map(label -> merged[label]).toArray();
  }

  /**
   * Merges into a neighbour each cluster that does not pay for itself: the description is shorter
   * without it. The worst go first.
   *
   * @param most how many may go
   */
  public int[] withoutUnpaid(int[] labels, int most, SizeLimits limits) {
    return without(labels, most, limits, (clusters, cluster, isUnpaid) -> isUnpaid);
  }

  /**
   * Merges into a neighbour each cluster below a size that does not pay for itself, or that is no
   * denser than chance, as a lone hub is.
   */
  public int[] withoutScraps(int[] labels, double size, SizeLimits limits) {
    return without(
        labels,
        labels.length,
        limits,
        (clusters, cluster, isUnpaid) ->
            clusters.size(cluster) < size && (isUnpaid || !cost().isDense(clusters, cluster)));
  }

  @FunctionalInterface
  private interface Unwanted {
    boolean test(Clusters clusters, int cluster, boolean isUnpaid);
  }

  private int[] without(int[] labels, int most, SizeLimits limits, Unwanted unwanted) {
    Level quotient = quotient(labels);
    int[] merged = new int[quotient.nodeCount()];
    Arrays.setAll(merged, cluster -> cluster);
    int least = merged.length - most;
    for (int count = merged.length, before = -1; count != before; ) {
      before = count;
      Clusters clusters = clusters(quotient, merged).within(limits);
      Merges merges = Merges.of(clusters, new Work(job));
      boolean[] changed = new boolean[count];
      while (count > least && !merges.queue().isEmpty()) {
        boolean isUnpaid = merges.queue().lowestKey() < cost().clusterPrice(count);
        int cluster = merges.queue().removeLowest();
        int partner = merges.partners()[cluster];
        if (!changed[cluster] && !changed[partner] && unwanted.test(clusters, cluster, isUnpaid)) {
          clusters.moveAll(merges.members(), cluster, partner);
          changed[cluster] = true;
          changed[partner] = true;
          count--;
        }
      }
      Groups.renumber(merged, before);
    }
    return Arrays.stream(labels).map(label -> merged[label]).toArray();
  }

  /** How far a partition stands out from chance. */
  public Structure structure(int[] labels) {
    Clusters clusters = clusters(labels);
    double saved = -cost().withFreeLabels().score(clusters);
    double n = labels.length;
    double volume = cost().whole().volume();
    double naming = (clusters.count() - 1) * log(n);
    double inside = 0;
    double byChance = 0;
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      naming += clusters.nodeCount(cluster) * log(n / Math.max(1, clusters.nodeCount(cluster)));
      inside += (clusters.volume(cluster) - clusters.cut(cluster)) / volume;
      byChance += clusters.volume(cluster) / volume * clusters.volume(cluster) / volume;
    }
    if (clusters.count() == 1 || saved <= naming) {
      return Structure.NONE;
    }
    // Each pair holds half a nat of variance, and in a dense graph the clusters can explain it.
    double share = Math.max((inside - byChance) / (1 - byChance), 4 * saved / (n * (n - 1)));
    return saved >= CLEAR_SAVING * naming && share >= CLEAR_SHARE
        ? Structure.CLEAR
        : Structure.WEAK;
  }

  private Level quotient(int[] labels) {
    return level.quotient(Groups.of(labels, Groups.count(labels)), new Work(job));
  }

  Clusters clusters(int[] labels) {
    return clusters(level, labels);
  }

  private Clusters clusters(Level of, int[] labels) {
    return new Clusters(of, labels, Groups.count(labels), cost(), new Work(job));
  }
}
