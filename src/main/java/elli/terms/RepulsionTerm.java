package elli.terms;

import static elli.kernel.Panel.WIDTH;
import static elli.search.Nats.log;

import elli.dense.Block;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Tally;
import elli.kernel.Panel;
import elli.runtime.Job;
import elli.search.Contraction;
import elli.search.Offers;
import elli.search.Restriction;
import elli.search.Settings;
import elli.search.Statistics;
import elli.search.Term;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Edges that speak for different clusters, under a degree-corrected planted partition in which they
 * are rarer inside the clusters than between them.
 */
public final class RepulsionTerm implements Term {
  /**
   * What is the same on every level.
   *
   * @param nats what a unit of weight counts for
   * @param volume twice the weight of all edges
   */
  private record Whole(double importance, double nats, double volume) {}

  private static final int SKETCH_STEPS = 16;

  private final Whole whole;
  private final Inside inside;
  private final double[] volumes;

  private RepulsionTerm(Whole whole, Inside inside, double[] volumes) {
    this.whole = whole;
    this.inside = inside;
    this.volumes = volumes;
  }

  /** The term of a symmetric matrix without a diagonal; null if that has no entry. */
  public static @Nullable RepulsionTerm of(Rows edges, double importance) {
    if (edges.entryCount() == 0) {
      return null;
    }
    double[] degrees = edges.rowSums();
    double volume = Arrays.stream(degrees).sum();
    double squares = 0;
    for (int entry = 0; entry < edges.entryCount(); entry++) {
      squares += edges.value(entry) * edges.value(entry);
    }
    // An edge of typical weight counts as one observation.
    return new RepulsionTerm(
        new Whole(importance, importance * volume / squares, volume),
        new Inside(edges, new double[degrees.length]),
        degrees);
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
    double[] sums = contraction.groups().sums(volumes);
    return new RepulsionTerm(whole, inside.contract(contraction, sums), sums);
  }

  @Override
  public @Nullable Term restrict(Restriction members) {
    return of(members.of(inside.edges()), whole.importance);
  }

  /**
   * Noise, from which each step takes the mean of a node's foes. What is left is alike in a camp.
   */
  @Override
  public Block sketch(Job job) {
    Rows edges = inside.edges();
    Block points = new Block(volumes.length, WIDTH);
    double[] x = points.panel(0);
    SplittableRandom random = new SplittableRandom(0);
    Arrays.setAll(x, at -> random.nextInt() * 0x1p-31);
    for (int step = 0; step < SKETCH_STEPS; step++) {
      double[] before = x.clone();
      job.forRanges(
          volumes.length,
          edges.grain(),
          (from, to, worker) -> {
            for (int node = from; node < to; node++) {
              for (int at = edges.start(node); at < edges.end(node); at++) {
                int foe = Panel.doubleIndex(edges.columns()[at]);
                double share = edges.value(at) / (volumes[node] + whole.volume / volumes.length);
                for (int lane = 0; lane < WIDTH; lane++) {
                  x[Panel.doubleIndex(node) + lane] -= 2 * share * before[foe + lane];
                }
              }
            }
          });
    }
    return points;
  }

  @Override
  public Statistics open(int[] labels, int capacity, Job job) {
    return new Rates(labels, capacity, job);
  }

  /** What it takes to score one more node against these clusters. */
  public RepulsionRates rates(int[] labels, int k, Job job) {
    Rates fitted = new Rates(labels, k, job);
    fitted.fit();
    return fitted.rates();
  }

  private final class Rates implements Statistics {
    private final int[] labels;
    private final double[] insides;
    private final double[] sums;

    /** The weight inside and between the clusters, as shares of what chance puts there. */
    private double within;

    private double between;
    private double nats;

    Rates(int[] labels, int capacity, Job job) {
      this.labels = labels;
      insides = inside.ofClusters(labels, capacity, job);
      sums = Groups.sums(labels, capacity, volumes);
    }

    @Override
    public void fit() {
      double weight = whole.volume / 2;
      double found = Math.max(0, Math.min(weight, Arrays.stream(insides).sum()));
      double chance =
          Math.min(weight, Arrays.stream(sums).map(sum -> sum * sum).sum() / whole.volume / 2);
      double edge = whole.importance / whole.nats;
      // A part of an edge that falls by chance keeps the rates above 0.
      double some = edge / 10;
      double inner = Math.min(1, (found + some) / (chance + some));
      double outer = Math.max(1, (weight - found + some) / (weight - chance + some));
      nats = Math.max(0, whole.nats * (found * log(inner) + (weight - found) * log(outer)));
      // An edge inside does not vouch for itself, and repels even where all others lie inside too.
      within = Math.min((Math.max(0, found - edge) + some) / (chance + some), Settings.FOES_INSIDE);
      between = outer;
    }

    @Override
    public double nats() {
      return nats;
    }

    /** By the weight that each cluster keeps out. */
    @Override
    public void credit(double[] evidence) {
      double outside = whole.volume - 2 * Arrays.stream(insides).sum();
      for (int cluster = 0; outside > 0 && cluster < sums.length; cluster++) {
        evidence[cluster] += nats * (sums[cluster] - 2 * insides[cluster]) / outside;
      }
    }

    @Override
    public void score(int node, Offers offers) {
      Tally links = offers.weightsIn(inside.edges());
      RepulsionRates rates = rates();
      for (int offer = 0; offer < offers.size(); offer++) {
        int cluster = offers.cluster(offer);
        offers.add(cluster, rates.score(cluster, links.sum(cluster), volumes[node], offer == 0));
      }
    }

    RepulsionRates rates() {
      return new RepulsionRates(
          whole.nats, log(between / within), between - within, whole.volume, sums);
    }

    @Override
    public void move(int node, int from, int to) {
      inside.move(node, to, labels, insides);
      sums[from] -= volumes[node];
      sums[to] += volumes[node];
    }
  }
}
