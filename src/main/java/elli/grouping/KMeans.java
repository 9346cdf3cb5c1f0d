package elli.grouping;

import elli.dense.Block;
import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The paper's KSC: {@linkplain Voronoi k-means++} and Lloyd's iteration, on the points divided by
 * the root of their degrees (Shi and Malik 2000).
 *
 * <p>An iteration takes O(nk) for each centre that has moved. The same seed gives the same result.
 */
public final class KMeans {
  /** The paper's bound. */
  private static final int MAX_ITERATIONS = 1000;

  private final Block points;
  private final Job job;
  private final int k;
  private final Voronoi cells;
  private final double[][] centres;

  /** The squared distance of each point to each centre. */
  private final double[][] table;

  private final int[] labels;
  private final double[] distances;

  private KMeans(Block points, IntToDoubleFunction scale, Job job) {
    this.points = points;
    this.job = job;
    this.k = points.columns();
    int n = points.rows();
    cells = new Voronoi(points, scale, k, job);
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
    labels = cells.labels();
    distances = cells.distances();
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
    cells.seed(random);
    int[] moved = Ranking.all(k);
    double cost = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS && moved.length > 0; iteration++) {
      int[] before = labels.clone();
      recentre(moved);
      assign(moved);
      cells.fillEmpty();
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
        Points.addScaled(centres[labels[row]], cells.scale(row), point, 0, k);
      }
    }
    int[] sizes = cells.sizes();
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
          double squaredNorm = cells.squaredNorm(row);
          double twice = 2 * cells.scale(row);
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
