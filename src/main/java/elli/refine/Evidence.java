package elli.refine;

import static elli.refine.Logarithm.log;

import elli.graph.Graph;
import elli.quality.Structure;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.function.IntPredicate;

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

  private final Level level;
  private final DescriptionLength cost;
  private final Job job;

  /** {@code sizes} are the members that each node stands for. */
  public Evidence(Graph graph, int[] sizes, Job job) {
    this(Level.of(graph, sizes, false, job), job);
  }

  private Evidence(Level level, Job job) {
    this.level = level;
    this.cost = DescriptionLength.of(level, new Work(job));
    this.job = job;
  }

  Level level() {
    return level;
  }

  DescriptionLength cost() {
    return cost;
  }

  /** The nats that a partition saves; negative if it costs more than it explains. */
  public double of(int[] labels) {
    return -cost.score(clusters(level, labels));
  }

  /**
   * For each k up to {@code maxK}, at index k-1, the nats that k clusters save.
   *
   * @param share the part of the whole graph that this one is
   */
  public double[] byCount(int maxK, double share) {
    return Sweep.evidence(level, cost, maxK, share * Refinement.COMMUNITIES_BASE / 4, job);
  }

  /** The partition after the cheapest merges, with {@code k} clusters left. */
  public int[] merge(int[] labels, int k, SizeLimits limits) {
    int[] merged =
        Merges.downTo(k, quotient(labels), cost, limits, new Work(job), (fewer, left) -> {});
    return Arrays.stream(labels).map(label -> merged[label]).toArray();
  }

  /**
   * Merges into a neighbour each cluster that does not pay for itself: the description is shorter
   * without it. The worst go first.
   *
   * @param bySize which clusters may go
   * @param most how many may go
   */
  public int[] withoutUnpaid(int[] labels, IntPredicate bySize, int most, SizeLimits limits) {
    Level quotient = quotient(labels);
    int[] merged = new int[quotient.nodeCount()];
    Arrays.setAll(merged, cluster -> cluster);
    int least = merged.length - most;
    for (int count = merged.length, before = -1; count != before; ) {
      before = count;
      Clusters clusters = clusters(quotient, merged).within(limits);
      Merges merges = Merges.of(clusters, new Work(job));
      boolean[] changed = new boolean[count];
      while (count > least
          && !merges.queue().isEmpty()
          && merges.queue().lowestKey() < cost.clusterPrice(count)) {
        int cluster = merges.queue().removeLowest();
        int partner = merges.partners()[cluster];
        if (!changed[cluster] && !changed[partner] && bySize.test(clusters.size(cluster))) {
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

  /**
   * How far a partition stands out from chance. A few very heavy edges can drown the others, so the
   * edges are also counted without their weights, and the better finding holds.
   */
  public Structure structure(int[] labels) {
    Structure weighted = structureByWeight(labels);
    if (weighted == Structure.CLEAR || level.weights() == null) {
      return weighted;
    }
    Structure counted = new Evidence(level.unweighted(), job).structureByWeight(labels);
    return counted.compareTo(weighted) < 0 ? counted : weighted;
  }

  private Structure structureByWeight(int[] labels) {
    Clusters clusters = clusters(level, labels);
    double saved = -cost.withFreeLabels().score(clusters);
    double n = labels.length;
    double volume = cost.whole().volume();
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

  private Clusters clusters(Level of, int[] labels) {
    return new Clusters(of, labels, Groups.count(labels), cost, new Work(job));
  }
}
