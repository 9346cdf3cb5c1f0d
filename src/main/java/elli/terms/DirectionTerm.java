package elli.terms;

import static elli.kernel.Panel.WIDTH;
import static elli.search.Nats.log;

import elli.dense.Block;
import elli.graph.Groups;
import elli.kernel.Panel;
import elli.runtime.Job;
import elli.search.Contraction;
import elli.search.Offers;
import elli.search.Restriction;
import elli.search.Statistics;
import elli.search.Term;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * {@link Directions} under a mixture of von Mises-Fisher distributions with one concentration. The
 * longer the sum of a cluster's vectors, the tighter it is.
 */
public final class DirectionTerm implements Term {
  /** The steps of the power iteration that draw random axes towards the principal ones. */
  private static final int AXIS_STEPS = 2;

  private final Directions members;
  private final double importance;

  /** The sum of the vectors of each node's members. */
  private final float[] @Nullable [] rows;

  /** How many vectors that is. */
  private final double[] counts;

  public DirectionTerm(Directions members, double importance) {
    this(members, importance, members.rows(), new double[members.rows().length]);
    Arrays.stream(members.present()).forEach(member -> counts[member] = 1);
  }

  private DirectionTerm(
      Directions members, double importance, float[] @Nullable [] rows, double[] counts) {
    this.members = members;
    this.importance = importance;
    this.rows = rows;
    this.counts = counts;
  }

  @Override
  public Scope scope() {
    return Scope.ANY;
  }

  @Override
  public double sampleShare() {
    return 0;
  }

  @Override
  public long work() {
    return 2L * rows.length * (members.length() + WIDTH);
  }

  @Override
  public Term contract(Contraction contraction) {
    Groups groups = contraction.groups();
    double[][] sums = sums(groups, contraction.job());
    float[] @Nullable [] rounded = new float[sums.length][members.length()];
    for (int group = 0; group < sums.length; group++) {
      float[] row = new float[members.length()];
      for (int i = 0; i < row.length; i++) {
        row[i] = (float) sums[group][i];
      }
      rounded[group] = row;
    }
    return new DirectionTerm(members, importance, rounded, groups.sums(counts));
  }

  private double[][] sums(Groups groups, Job job) {
    double[][] sums = new double[groups.count()][members.length()];
    job.forEach(
        sums.length,
        (group, worker) -> {
          for (int at = groups.starts()[group]; at < groups.starts()[group + 1]; at++) {
            job.checkStop(at);
            float[] row = rows[groups.members()[at]];
            if (row != null) {
              Directions.add(sums[group], 1, row);
            }
          }
        });
    return sums;
  }

  @Override
  public @Nullable Term restrict(Restriction restriction) {
    int[] nodes = restriction.subset().nodes();
    float[] @Nullable [] kept = new float[nodes.length][];
    Arrays.setAll(kept, i -> rows[nodes[i]]);
    Directions part = Directions.of(kept, members.length(), members.isCounted(), restriction.job());
    return part == null ? null : new DirectionTerm(part, importance);
  }

  /** Random axes, drawn towards the principal ones, beside a constant as large as they are. */
  @Override
  public Block sketch(Job job) {
    SplittableRandom random = new SplittableRandom(0);
    double[] axes = Panel.ofDoubles(members.length());
    Arrays.setAll(axes, at -> random.nextInt() * 0x1p-31);
    for (int step = 0; step < AXIS_STEPS && members.length() > WIDTH; step++) {
      members.covariance(axes.clone(), axes, job);
    }
    Block points = new Block(rows.length, WIDTH);
    members.project(axes, points.panel(0), job);
    double squares = Arrays.stream(points.panel(0)).map(x -> x * x).sum();
    for (int member = 0; member < rows.length; member++) {
      points.set(member, 0, Math.sqrt(squares / members.present().length));
    }
    return points;
  }

  @Override
  public Statistics open(int[] labels, int capacity, Job job) {
    return new Sums(labels, capacity, job);
  }

  /** What it takes to score one more member against these clusters. */
  public DirectionRates rates(int[] labels, int k, Job job) {
    Sums fitted = new Sums(labels, k, job);
    fitted.fit();
    return new DirectionRates(
        importance * fitted.concentration,
        importance * fitted.price,
        fitted.sums,
        fitted.squares,
        fitted.sizes);
  }

  private final class Sums implements Statistics {
    private final double[][] sums;
    private final double[] squares;
    private final double[] sizes;
    private double concentration;
    private double nats;

    /** What stating a cluster's direction takes. */
    private double price;

    Sums(int[] labels, int capacity, Job job) {
      sums = sums(Groups.of(labels, capacity), job);
      squares = Arrays.stream(sums).mapToDouble(Sums::square).toArray();
      sizes = Groups.sums(labels, capacity, counts);
    }

    private static double square(double[] sum) {
      double square = 0;
      for (double value : sum) {
        square += value * value;
      }
      return square;
    }

    /** The clusters' means are taken to be Gaussian, with the variance that suits them best. */
    @Override
    public void fit() {
      int count = members.present().length;
      double dimension = members.dimension();
      double cosine = Arrays.stream(squares).map(Math::sqrt).sum() / count;
      // Parting a few distinct values leaves no residual, but saves little more than their entropy.
      double least = Math.max(1e-4, StrictMath.pow(members.equalShare(), 3 / dimension));
      double left = Math.min(1, Math.max(least, (1 - cosine * cosine) / members.variance()));

      long others = Arrays.stream(sizes).filter(size -> size > 0).count() - 1;
      // The variance between the clusters over that within, as in an analysis of variance.
      double ratio =
          others > 0
              ? Math.max(1, (1 - left) / left * (double) (count - 1 - others) / (double) others)
              : 1;

      concentration = (1 - 1 / ratio) * dimension * cosine / (left * members.variance());
      price = dimension / 2 * (1 + log(ratio));
      nats =
          -dimension
              / 2
              * ((count - 1) * log(left + (1 - left) / ratio) + (double) others * log(ratio));
    }

    @Override
    public double nats() {
      return importance * nats;
    }

    /** In proportion to each cluster's part of the variance between the clusters. */
    @Override
    public void credit(double[] evidence) {
      double[] parts = new double[sums.length];
      for (int cluster = 0; cluster < sums.length; cluster++) {
        for (int i = 0; sizes[cluster] > 0 && i < members.length(); i++) {
          double off = sums[cluster][i] - sizes[cluster] * members.mean()[i];
          parts[cluster] += off * off / sizes[cluster];
        }
      }
      double all = Arrays.stream(parts).sum();
      for (int cluster = 0; all > 0 && cluster < sums.length; cluster++) {
        evidence[cluster] += nats() * parts[cluster] / all;
      }
    }

    @Override
    public void score(int node, Offers offers) {
      float[] row = rows[node];
      if (row == null) {
        return;
      }
      double square = 0;
      for (float value : row) {
        square += (double) value * value;
      }
      for (int offer = 0; offer < offers.size(); offer++) {
        int cluster = offers.cluster(offer);
        boolean hasOthers = sizes[cluster] > (offer == 0 ? counts[node] : 0);
        if (hasOthers) {
          offers.add(
              cluster,
              importance
                  * (concentration
                          * DirectionRates.longer(
                              sums[cluster], squares[cluster], row, square, offer == 0)
                      + price));
        }
      }
    }

    @Override
    public void move(int node, int from, int to) {
      float[] row = rows[node];
      if (row != null) {
        Directions.add(sums[from], -1, row);
        Directions.add(sums[to], 1, row);
        squares[from] = square(sums[from]);
        squares[to] = square(sums[to]);
        sizes[from] -= counts[node];
        sizes[to] += counts[node];
      }
    }
  }
}
