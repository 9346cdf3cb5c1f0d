package elli.grouping;

import elli.dense.Block;
import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The paper's KSC: k-means++ (Arthur and Vassilvitskii 2007) and Lloyd's iteration, on the points
 * divided by the root of their degrees (Shi and Malik 2000).
 *
 * <p>An iteration takes O(nk) for each centre that has moved. The same seed gives the same result.
 */
public final class KMeans {
  /** The paper's bound. */
  private static final int MAX_ITERATIONS = 1000;

  private final Block points;
  private final Job job;
  private final int k;
  private final double[] scales;
  private final double[] squaredNorms;
  private final double[][] centres;

  /** The squared distance of each point to each centre. */
  private final double[][] table;

  private final int[] labels;

  /** The squared distance of each point to its own centre. */
  private final double[] distances;

  private KMeans(Block points, IntToDoubleFunction scale, Job job) {
    this.points = points;
    this.job = job;
    this.k = points.columns();
    int n = points.rows();
    scales = new double[n];
    squaredNorms = Points.squaredNorms(points, Ranking.all(n), job);
    for (int row = 0; row < n; row++) {
      scales[row] = scale.applyAsDouble(row);
      squaredNorms[row] *= scales[row] * scales[row];
    }
    centres = new double[k][k];
    table = new double[n][];
    job.forRanges(
        n,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            table[row] = new double[k];
          }
        });
    labels = new int[n];
    distances = new double[n];
  }

  /** The best of {@code restarts} runs. A representative is the member nearest to its centre. */
  public static Partition partition(
      Block points, Graph graph, long randomSeed, int restarts, Job job) {
    // Relative to the mean degree and capped, so that no choice of weights overflows a sum.
    IntToDoubleFunction scale =
        row -> Math.min(1e100, Math.sqrt(graph.volume() / graph.degree(row) / points.rows()));
    return new KMeans(points, scale, job).best(randomSeed, restarts);
  }

  /** The same on the points as they are. */
  public static Partition partition(Block points, long randomSeed, int restarts, Job job) {
    return new KMeans(points, row -> 1, job).best(randomSeed, restarts);
  }

  private Partition best(long randomSeed, int restarts) {
    SplittableRandom random = new SplittableRandom(randomSeed);
    double lowest = run(random.split());
    Partition best = result();
    for (int restart = 1; restart < restarts; restart++) {
      job.progress((double) restart / restarts);
      double cost = run(random.split());
      if (cost < lowest * (1 - Ranking.TIE)) {
        lowest = cost;
        best = result();
      }
    }
    return best;
  }

  /** The heap that {@link #partition} takes, beyond the points. */
  public static long peakBytes(long nodes, int k) {
    return (8L * k + 64) * nodes + 16L * k * (k + 4) + Points.productBytes(64, k);
  }

  /** One run from fresh seeds. Returns its sum of squared distances. */
  private double run(SplittableRandom random) {
    seed(random);
    int[] moved = Ranking.all(k);
    double cost = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS && moved.length > 0; iteration++) {
      int[] before = labels.clone();
      recentre(moved);
      assign(moved);
      fillEmptyClusters();
      moved = changedClusters(before);
      double previous = cost;
      cost = Arrays.stream(distances).sum();
      if (cost >= previous) {
        // Only rounding moves points now, which could go on for ever among identical ones.
        break;
      }
    }
    return cost;
  }

  /** Draws each seed with a chance in proportion to its squared distance from the earlier ones. */
  private void seed(SplittableRandom random) {
    Arrays.fill(labels, 0);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    int[] seeds = new int[k];
    double[] apart = new double[k];
    for (int cluster = 0; cluster < k; cluster++) {
      int seed = cluster == 0 ? random.nextInt(labels.length) : draw(random);
      int label = cluster;
      seeds[cluster] = seed;
      for (int earlier = 0; earlier < cluster; earlier++) {
        apart[earlier] = squaredDistance(seed, seeds[earlier]);
      }
      job.forRanges(
          labels.length,
          Job.GRAIN,
          (from, to, worker) -> {
            for (int row = from; row < to; row++) {
              // By the triangle inequality, a seed twice as far from the point's own is no nearer.
              if (apart[labels[row]] < 4 * distances[row]) {
                double distance = squaredDistance(row, seed);
                labels[row] = distance < distances[row] ? label : labels[row];
                distances[row] = Math.min(distance, distances[row]);
              }
            }
          });
    }
    fillEmptyClusters();
  }

  private int draw(SplittableRandom random) {
    double total = 0;
    for (double distance : distances) {
      total += distance;
    }
    double left = random.nextDouble() * total;
    int row = 0;
    while (row < distances.length - 1 && left >= distances[row]) {
      left -= distances[row++];
    }
    return row;
  }

  private double squaredDistance(int a, int b) {
    double product = scales[a] * scales[b] * Points.dot(points, a, b);
    return Math.max(0, squaredNorms[a] + squaredNorms[b] - 2 * product);
  }

  private void recentre(int[] moved) {
    boolean[] isMoved = new boolean[k];
    for (int cluster : moved) {
      isMoved[cluster] = true;
      Arrays.fill(centres[cluster], 0);
    }
    double[] point = new double[k];
    for (int row = 0; row < labels.length; row++) {
      if (row % Job.GRAIN == 0) {
        job.checkStop();
      }
      if (isMoved[labels[row]]) {
        points.copyRow(row, point);
        Points.addScaled(centres[labels[row]], scales[row], point, 0, k);
      }
    }
    int[] sizes = sizes();
    for (int cluster : moved) {
      Points.scale(centres[cluster], 1.0 / sizes[cluster]);
    }
  }

  private void assign(int[] moved) {
    double[][] fresh = new double[moved.length][];
    Arrays.setAll(fresh, i -> centres[moved[i]]);
    double[] norms = new double[moved.length];
    Arrays.setAll(norms, i -> Points.dot(fresh[i], fresh[i]));
    Points.forEachProduct(
        points,
        Points.asColumns(fresh),
        job,
        (row, products, worker) -> {
          double[] own = table[row];
          double squaredNorm = squaredNorms[row];
          double twice = 2 * scales[row];
          for (int i = 0; i < moved.length; i++) {
            own[moved[i]] = squaredNorm + norms[i] - twice * products[i];
          }
          int label = labels[row];
          double nearest = own[label];
          // If the point's own centre is no farther than before, no centre that stayed beats it.
          boolean movedOnly = nearest <= distances[row];
          for (int i = 0; i < (movedOnly ? moved.length : k); i++) {
            int cluster = movedOnly ? moved[i] : i;
            if (own[cluster] < nearest) {
              nearest = own[cluster];
              label = cluster;
            }
          }
          labels[row] = label;
          distances[row] = Math.max(0, nearest);
        });
  }

  /** Gives each empty cluster the point farthest from its centre, as the paper's runs did. */
  private void fillEmptyClusters() {
    int[] sizes = sizes();
    for (int cluster = 0; cluster < k; cluster++) {
      if (sizes[cluster] == 0) {
        job.checkStop();
        int farthest = -1;
        for (int row = 0; row < labels.length; row++) {
          if (sizes[labels[row]] > 1 && (farthest < 0 || distances[row] > distances[farthest])) {
            farthest = row;
          }
        }
        sizes[labels[farthest]]--;
        sizes[cluster] = 1;
        labels[farthest] = cluster;
        distances[farthest] = 0;
      }
    }
  }

  private int[] sizes() {
    int[] sizes = new int[k];
    for (int label : labels) {
      sizes[label]++;
    }
    return sizes;
  }

  private int[] changedClusters(int[] before) {
    boolean[] changed = new boolean[k];
    for (int row = 0; row < labels.length; row++) {
      if (labels[row] != before[row]) {
        changed[labels[row]] = true;
        changed[before[row]] = true;
      }
    }
    return IntStream.range(0, k).filter(cluster -> changed[cluster]).toArray();
  }

  private Partition result() {
    int[] representatives = new int[k];
    Arrays.fill(representatives, -1);
    for (int row = 0; row < labels.length; row++) {
      int current = representatives[labels[row]];
      if (current < 0 || distances[row] < distances[current] * (1 - Ranking.TIE)) {
        representatives[labels[row]] = row;
      }
    }
    return new Partition(labels.clone(), representatives);
  }
}
