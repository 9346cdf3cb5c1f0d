package elli.terms;

import static elli.search.Nats.log;

import elli.dense.Block;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Tally;
import elli.runtime.Job;
import elli.search.Contraction;
import elli.search.Offers;
import elli.search.Restriction;
import elli.search.Settings;
import elli.search.Statistics;
import elli.search.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Edges under a degree-corrected planted partition (Karrer and Newman 2011): each cluster has a
 * density of its own, and all edges between clusters share one background.
 */
public final class EdgeTerm implements Term {
  /** Weights in single precision cannot be told to vary by less than this share of their mean. */
  private static final double MIN_DISPERSION = 1e-7;

  /** The centre of a star would get an infinite propensity. */
  private static final double MAX_SHARE = 0.5;

  private static final int MAX_ROUNDS = 40;

  /**
   * What is the same on every level.
   *
   * @param importance what its nats are multiplied by
   * @param nats what a unit of weight counts for
   * @param weight that of all edges
   * @param density the weight that chance gives a product of unit propensities
   * @param mean the mean weight of an edge
   * @param hasBlocks whether a {@link BlockModel} may serve
   */
  private record Whole(
      double importance,
      double nats,
      double weight,
      double density,
      int nodes,
      double mean,
      boolean hasBlocks) {}

  private final Whole whole;
  private final Inside inside;
  private final double[] volumes;

  /** Two nodes expect a weight in proportion to the product of theirs. */
  private final double[] propensities;

  /** The sum of the members' squared propensities, since none pairs with itself. */
  private final double[] squares;

  private EdgeTerm(
      Whole whole, Inside inside, double[] volumes, double[] propensities, double[] squares) {
    this.whole = whole;
    this.inside = inside;
    this.volumes = volumes;
    this.propensities = propensities;
    this.squares = squares;
  }

  /** The term of a symmetric matrix without a diagonal; null if that has no entry. */
  public static @Nullable EdgeTerm of(Rows edges, double importance, Job job) {
    if (edges.entryCount() == 0) {
      return null;
    }
    double[] degrees = edges.rowSums();
    double volume = sum(degrees);
    double[] propensities = propensities(degrees, volume);
    double[] squares = new double[degrees.length];
    Arrays.setAll(squares, node -> propensities[node] * propensities[node]);
    double density = volume / 2 / pairs(volume, sum(squares), volume / 2);
    double nats = importance / dispersion(edges, propensities, 2 * density, volume, job);
    return new EdgeTerm(
        new Whole(
            importance,
            nats,
            volume / 2,
            density,
            degrees.length,
            volume / edges.entryCount(),
            false),
        new Inside(edges, new double[degrees.length]),
        degrees,
        propensities,
        squares);
  }

  /** This term for a cost in which others may part what the edges do not. */
  public EdgeTerm besideOthers() {
    return withBlocks(true);
  }

  @Override
  public Term alone() {
    return withBlocks(false);
  }

  private EdgeTerm withBlocks(boolean hasBlocks) {
    Whole other =
        new Whole(
            whole.importance,
            whole.nats,
            whole.weight,
            whole.density,
            whole.nodes,
            whole.mean,
            hasBlocks);
    return new EdgeTerm(other, inside, volumes, propensities, squares);
  }

  @Override
  public Rows links() {
    return inside.edges();
  }

  /** Whether the degrees predict the weights as closely as only a table of similarities allows. */
  public boolean isSteady() {
    return whole.importance / whole.nats < Settings.STEADY * whole.mean;
  }

  /** The degrees, raised for each node's share of them, so that chance gives it its degree. */
  private static double[] propensities(double[] degrees, double volume) {
    double[] propensities = degrees.clone();
    double change = 1;
    for (int round = 0; round < MAX_ROUNDS && change > MIN_DISPERSION; round++) {
      double sum = 0;
      for (int node = 0; node < degrees.length; node++) {
        sum += degrees[node] / (1 - Math.min(MAX_SHARE, propensities[node] / volume));
      }
      change = 0;
      for (int node = 0; node < degrees.length; node++) {
        double share = Math.min(MAX_SHARE, propensities[node] / volume);
        double next = degrees[node] / (1 - share) * (volume / sum);
        change = Math.max(change, Math.abs(next - propensities[node]) / volume);
        propensities[node] = next;
      }
    }
    return propensities;
  }

  /**
   * The ratio of the weights' variance to their mean, over all pairs and around what the degrees
   * predict. It is about 1 in a sparse graph without weights, and tiny in a table of similarities,
   * where a small but steady difference therefore counts.
   */
  private static double dispersion(
      Rows edges, double[] propensities, double density, double volume, Job job) {
    double[] squaredRows = new double[propensities.length];
    double[] productRows = new double[propensities.length];
    job.forRanges(
        propensities.length,
        edges.grain(),
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            double squared = 0;
            double along = 0;
            for (int at = edges.start(node); at < edges.end(node); at++) {
              squared += edges.value(at) * edges.value(at);
              along += edges.value(at) * propensities[edges.columns()[at]];
            }
            squaredRows[node] = squared;
            productRows[node] = along * propensities[node];
          }
        });
    double squares = 0;
    double fourthPowers = 0;
    for (double propensity : propensities) {
      squares += propensity * propensity;
      fourthPowers += propensity * propensity * propensity * propensity;
    }
    double explained =
        density * (2 * sum(productRows) - density * (squares * squares - fourthPowers));
    // Between two hubs the degrees predict more than one edge can hold, which is no noise.
    double residual = sum(squaredRows) - Math.max(0, explained);
    return Math.max(residual, MIN_DISPERSION * sum(squaredRows)) / volume;
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** The products of propensities over ordered pairs of members, kept clear of rounding. */
  static double pairs(double propensity, double squares, double inside) {
    double pairs = propensity * propensity - squares;
    double least = propensity * inside / 2;
    return pairs > least ? pairs : least;
  }

  @Override
  public Scope scope() {
    return Scope.LINKED;
  }

  @Override
  public long work() {
    return inside.edges().entryCount();
  }

  @Override
  public Term contract(Contraction contraction) {
    Groups groups = contraction.groups();
    double[] sums = groups.sums(volumes);
    return new EdgeTerm(
        whole,
        inside.contract(contraction, sums),
        sums,
        groups.sums(propensities),
        groups.sums(squares));
  }

  @Override
  public @Nullable Term restrict(Restriction members) {
    EdgeTerm part = of(members.of(inside.edges()), whole.importance, members.job());
    return part != null && whole.hasBlocks ? part.besideOthers() : part;
  }

  @Override
  public Block sketch(Job job) {
    return new Diffusion(inside.edges(), volumes, propensities, job).smoothedNoise();
  }

  @Override
  public Statistics open(int[] labels, int capacity, Job job) {
    Statistics planted = new Densities(labels, capacity, job);
    if (!whole.hasBlocks || capacity > Settings.FEW_CLUSTERS) {
      return planted;
    }
    double unit = Math.min(whole.nats / whole.importance, 1 / whole.mean);
    return new BlockModel(planted, inside, volumes, labels, capacity, unit, whole.importance, job);
  }

  /** What it takes to score one more node against these clusters. */
  public EdgeRates rates(int[] labels, int k, Job job) {
    Densities fitted = new Densities(labels, k, job);
    fitted.fit();
    return new EdgeRates(
        whole.nats,
        fitted.background * whole.density,
        fitted.insides,
        fitted.sums,
        fitted.sumsOfSquares,
        fitted.nats(),
        fitted.separation());
  }

  private final class Densities implements Statistics {
    private final int[] labels;
    private final double[] insides;
    private final double[] sums;
    private final double[] sumsOfSquares;

    /** What each cluster's own density saves, against the background. */
    private final double[] savings;

    /** The density between clusters, as a share of that of chance. */
    private double background;

    Densities(int[] labels, int capacity, Job job) {
      this.labels = labels;
      insides = inside.ofClusters(labels, capacity, job);
      sums = Groups.sums(labels, capacity, propensities);
      sumsOfSquares = Groups.sums(labels, capacity, squares);
      savings = new double[capacity];
    }

    /** The Poisson log-likelihood ratio of a cluster's own density to the background. */
    private double saving(double weight, double propensity, double square) {
      return EdgeRates.saving(whole.nats, background * whole.density, weight, propensity, square);
    }

    private void update(int cluster) {
      savings[cluster] = saving(insides[cluster], sums[cluster], sumsOfSquares[cluster]);
    }

    private double insideByChance() {
      double pairs = 0;
      for (int cluster = 0; cluster < sums.length; cluster++) {
        pairs += Math.max(0, pairs(sums[cluster], sumsOfSquares[cluster], insides[cluster]));
      }
      return Math.min(whole.weight, whole.density * pairs);
    }

    @Override
    public void fit() {
      // One more edge that falls by chance keeps the background above 0.
      double one = 1 / whole.nats;
      double between = Math.max(0, whole.weight - sum(insides));
      background = Math.min(1, (between + one) / (whole.weight - insideByChance() + one));
      for (int cluster = 0; cluster < sums.length; cluster++) {
        update(cluster);
      }
    }

    @Override
    public double nats() {
      return sum(savings) + whole.nats * whole.weight * (log(background) + 1 - background);
    }

    @Override
    public void credit(double[] evidence) {
      double[] ends = Groups.sums(labels, savings.length, volumes);
      for (int cluster = 0; cluster < savings.length; cluster++) {
        evidence[cluster] +=
            savings[cluster] + whole.nats * ends[cluster] / 2 * (log(background) + 1 - background);
      }
    }

    @Override
    public void score(int node, Offers offers) {
      Tally links = offers.weightsIn(inside.edges());
      double own = inside.weights()[node];
      for (int offer = 0; offer < offers.size(); offer++) {
        int cluster = offers.cluster(offer);
        double sign = offer == 0 ? -1 : 1;
        double changed =
            saving(
                insides[cluster] + sign * (links.sum(cluster) + own),
                sums[cluster] + sign * propensities[node],
                sumsOfSquares[cluster] + sign * squares[node]);
        offers.add(cluster, sign * (changed - savings[cluster]));
      }
    }

    @Override
    public void move(int node, int from, int to) {
      inside.move(node, to, labels, insides);
      sums[from] -= propensities[node];
      sums[to] += propensities[node];
      sumsOfSquares[from] -= squares[node];
      sumsOfSquares[to] += squares[node];
      update(from);
      update(to);
    }

    /**
     * The share of the weight that lies inside, beyond chance. In a dense graph the clusters may
     * rather explain the half nat of variance that each pair holds.
     */
    @Override
    public double separation() {
      double chance = insideByChance();
      double share = chance < whole.weight ? (sum(insides) - chance) / (whole.weight - chance) : 0;
      double explained = 4 * nats() / whole.importance / whole.nodes / (whole.nodes - 1);
      return Math.max(share, explained / Settings.CLEAN_VARIANCE);
    }
  }
}
