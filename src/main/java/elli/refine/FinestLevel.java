package elli.refine;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;

/** Makes the level whose nodes are a graph's own, and puts its weights on other scales. */
final class FinestLevel {
  /** The entries in a piece of a parallel loop. */
  private static final int GRAIN = 1 << 16;

  /** What is left of a hushed weight. Even its fourth root decides only where nothing else does. */
  private static final double HUSH = 1e-6;

  @FunctionalInterface
  private interface Reweighting {
    double of(int entry, int node);
  }

  private FinestLevel() {}

  /**
   * Its weights are relative to the largest and rounded to single precision, which hides the
   * rounding that a common factor brings: the search sees the same bits at any scale.
   *
   * @param sizes the members that each node stands for
   * @param countsLoops whether loops add to the volumes
   */
  static Level of(Graph graph, int[] sizes, boolean countsLoops, Job job) {
    int[] offsets = graph.offsets();
    int distinct = graph.weights() == null ? Math.min(1, graph.entryCount()) : graph.entryCount();
    double[] lightest = new double[Job.rangeCount(distinct, GRAIN)];
    double[] heaviest = new double[lightest.length];
    job.forRanges(
        distinct,
        GRAIN,
        (from, to, worker) -> {
          double least = graph.weight(from);
          double most = least;
          for (int entry = from; entry < to; entry++) {
            double weight = graph.weight(entry);
            if (weight < least || weight > most) {
              least = Math.min(least, weight);
              most = Math.max(most, weight);
            }
          }
          lightest[from / GRAIN] = least;
          heaviest[from / GRAIN] = most;
        });
    double unit = Arrays.stream(heaviest).max().orElse(Double.MIN_VALUE);
    boolean isEven = Arrays.stream(lightest).allMatch(weight -> weight == unit);
    float[] weights = isEven ? null : new float[graph.entryCount()];
    double[] volumes = new double[graph.nodeCount()];
    double[] outer = new double[graph.nodeCount()];
    job.forRanges(
        volumes.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            double sum = weights == null ? offsets[node + 1] - offsets[node] : 0;
            for (int entry = offsets[node]; weights != null && entry < offsets[node + 1]; entry++) {
              weights[entry] = rounded(graph.weight(entry) / unit);
              sum += weights[entry];
            }
            outer[node] = sum;
            boolean hasLoop = countsLoops && graph.loop(node) > 0;
            volumes[node] = sum + (hasLoop ? 2.0 * rounded(graph.loop(node) / unit) : 0);
          }
        });
    Masses masses = Masses.ofNodes(volumes, populations(offsets, outer, sizes), sizes);
    return new Level(offsets, graph.targets(), weights, outer, masses);
  }

  private static double[] populations(int[] offsets, double[] outer, int[] sizes) {
    double mean = Arrays.stream(outer).sum() / Math.max(1, offsets[outer.length]);
    double[] populations = new double[outer.length];
    for (int node = 0; node < outer.length; node++) {
      int edges = offsets[node + 1] - offsets[node];
      populations[node] =
          edges == 0 || sizes[node] == 0 ? 0 : Math.min(1, outer[node] / edges / mean);
    }
    return populations;
  }

  private static float rounded(double weight) {
    return weight < Float.MIN_NORMAL
        ? Float.MIN_NORMAL
        : weight > Float.MAX_VALUE ? Float.MAX_VALUE : (float) weight;
  }

  /** A level without loops, with the square roots of its weights. */
  static Level rooted(Level level, Job job) {
    return reweighted(level, (entry, node) -> Math.sqrt(level.weight(entry)), job);
  }

  /** A level without loops, in which the edges of these nodes weigh next to nothing. */
  static Level hushed(Level level, int[] nodes, Job job) {
    boolean[] isHushed = new boolean[level.nodeCount()];
    Arrays.stream(nodes).forEach(node -> isHushed[node] = true);
    return reweighted(
        level,
        (entry, node) ->
            isHushed[node] || isHushed[level.targets()[entry]]
                ? rounded(HUSH * level.weight(entry))
                : level.weight(entry),
        job);
  }

  /**
   * A level without loops, in which no weight is above both the limit and the density times its
   * ends' propensities.
   */
  static Level capped(Level level, double limit, double density, Job job) {
    double[] propensities = level.masses().propensities();
    return reweighted(
        level,
        (entry, node) -> {
          double weight = level.weight(entry);
          if (weight <= limit) {
            return weight;
          }
          double expected = density * (propensities[node] * propensities[level.targets()[entry]]);
          return Math.min(weight, Math.max(limit, expected));
        },
        job);
  }

  /**
   * The level of a partition, with each weight divided by the fourth root of what the partition
   * predicts for it. The level has no loops.
   */
  static Level discounted(Clusters clusters, Job job) {
    Level level = clusters.level();
    int[] labels = clusters.labels();
    double[] propensities = level.masses().propensities();
    double background = Reaches.PROPORTIONAL.background(clusters);
    double[] densities = new double[clusters.count()];
    Arrays.setAll(densities, cluster -> Math.max(background, clusters.density(cluster)));
    return reweighted(
        level,
        (entry, node) -> {
          int other = level.targets()[entry];
          double density = labels[node] == labels[other] ? densities[labels[node]] : background;
          double predicted = density * (propensities[node] * propensities[other]);
          return rounded(level.weight(entry) / Math.sqrt(Math.sqrt(predicted)));
        },
        job);
  }

  private static Level reweighted(Level level, Reweighting change, Job job) {
    int[] offsets = level.offsets();
    float[] changed = new float[level.entryCount()];
    double[] degrees = new double[level.nodeCount()];
    job.forRanges(
        degrees.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            double sum = 0;
            for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
              changed[entry] = (float) change.of(entry, node);
              sum += changed[entry];
            }
            degrees[node] = sum;
          }
        });
    int[] sizes = level.masses().sizes();
    Masses summed = Masses.ofNodes(degrees, populations(offsets, degrees, sizes), sizes);
    return new Level(offsets, level.targets(), changed, degrees, summed);
  }

  /** The weight of the edge that an average unit of weight lies on, where none is above the cap. */
  static double typicalWeight(Level level, double cap, Job job) {
    float[] weights = level.weights();
    if (weights == null) {
      return 1;
    }
    double[] sums = new double[Job.rangeCount(level.entryCount(), GRAIN)];
    double[] squares = new double[sums.length];
    job.forRanges(
        level.entryCount(),
        GRAIN,
        (from, to, worker) -> {
          double sum = 0;
          double square = 0;
          for (int entry = from; entry < to; entry++) {
            double weight = weights[entry] < cap ? weights[entry] : cap;
            sum += weight;
            square += weight * weight;
          }
          sums[from / GRAIN] = sum;
          squares[from / GRAIN] = square;
        });
    return Arrays.stream(squares).sum() / Arrays.stream(sums).sum();
  }

  /** The mean squared weight over the squared mean weight: 1 if all are equal. */
  static double unevenness(Level level, Job job) {
    return level.weights() == null
        ? 1
        : typicalWeight(level, 1, job) * level.entryCount() / level.masses().totalVolume();
  }
}
