package elli.terms;

import elli.graph.Graph;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Tally;
import elli.runtime.Job;
import elli.search.Contraction;
import elli.search.Offers;
import elli.search.Restriction;
import elli.search.Statistics;
import elli.search.Term;
import java.util.Arrays;

/**
 * The highest conductance. Moves lower the sum of the conductances raised to a power, which still
 * rewards a gain in a cluster that is not the worst. Low powers find natural cuts, and high ones
 * even out the clusters at the top.
 */
public final class ConductanceTerm implements Term {
  /** Far above any sum worth keeping, and far below overflow. */
  private static final double CEILING = 1e100;

  /** The mean conductance decides between equal maxima, and no more. */
  private static final double MEAN_SHARE = 1e-6;

  /** The power grows from 4 to 64. */
  private static final int MAX_SQUARINGS = 6;

  private final Inside inside;
  private final double[] volumes;

  private ConductanceTerm(Inside inside, double[] volumes) {
    this.inside = inside;
    this.volumes = volumes;
  }

  /** {@code edges} are the graph's, as {@link Rows#of} gives them. */
  public static Term of(Graph graph, Rows edges) {
    double unit = graph.heaviest();
    double[] loops = new double[graph.nodeCount()];
    Arrays.setAll(loops, node -> (float) Math.min(Float.MAX_VALUE, graph.loop(node) / unit));
    return of(edges, loops);
  }

  private static Term of(Rows edges, double[] loops) {
    double[] volumes = edges.rowSums();
    Arrays.setAll(volumes, node -> volumes[node] + 2 * loops[node]);
    return new ConductanceTerm(new Inside(edges, loops), volumes);
  }

  @Override
  public Scope scope() {
    return Scope.LINKED;
  }

  @Override
  public boolean isDescription() {
    return false;
  }

  @Override
  public long work() {
    return inside.edges().entryCount();
  }

  @Override
  public Term contract(Contraction groups) {
    double[] sums = groups.groups().sums(volumes);
    return new ConductanceTerm(inside.contract(groups, sums), sums);
  }

  @Override
  public Term restrict(Restriction members) {
    return of(members.of(inside.edges()), members.subset().pick(inside.weights()));
  }

  @Override
  public Statistics open(int[] labels, int capacity, Job job) {
    return new Powers(labels, capacity, job);
  }

  private final class Powers implements Statistics {
    private final int[] labels;
    private final double[] insides;
    private final double[] sums;

    /** The power is 2 to this. */
    private int squarings = 2;

    /** Multiplies each conductance, to keep high powers within range. */
    private double scale = 1;

    Powers(int[] labels, int capacity, Job job) {
      this.labels = labels;
      insides = inside.ofClusters(labels, capacity, job);
      sums = Groups.sums(labels, capacity, volumes);
    }

    private static double conductance(double weight, double volume) {
      return volume > 1e-30 ? Math.max(0, Math.min(1, 1 - 2 * weight / volume)) : 0;
    }

    private double power(double weight, double volume) {
      double power = scale * conductance(weight, volume);
      for (int i = 0; i < squarings; i++) {
        power *= power;
      }
      return power < CEILING ? power : CEILING;
    }

    private double highest() {
      double highest = 0;
      for (int cluster = 0; cluster < sums.length; cluster++) {
        highest = Math.max(highest, conductance(insides[cluster], sums[cluster]));
      }
      return highest;
    }

    @Override
    public void fit() {
      scale = highest() > 0 ? 1 / highest() : 1;
    }

    @Override
    public boolean sharpen() {
      int before = squarings;
      squarings = Math.min(MAX_SQUARINGS, squarings + 2);
      return squarings > before;
    }

    @Override
    public double nats() {
      double sum = 0;
      for (int cluster = 0; cluster < sums.length; cluster++) {
        sum += conductance(insides[cluster], sums[cluster]);
      }
      return -highest() - MEAN_SHARE * sum / sums.length;
    }

    @Override
    public void score(int node, Offers offers) {
      Tally links = offers.weightsIn(inside.edges());
      for (int offer = 0; offer < offers.size(); offer++) {
        int cluster = offers.cluster(offer);
        double sign = offer == 0 ? -1 : 1;
        double rest = sums[cluster] + sign * volumes[node];
        double changed =
            rest > 1e-9 * volumes[node]
                ? power(
                    insides[cluster] + sign * (links.sum(cluster) + inside.weights()[node]), rest)
                : 0;
        offers.add(cluster, sign * (power(insides[cluster], sums[cluster]) - changed));
      }
    }

    @Override
    public void move(int node, int from, int to) {
      inside.move(node, to, labels, insides);
      sums[from] -= volumes[node];
      sums[to] += volumes[node];
    }
  }
}
