package elli.terms;

import static elli.search.Nats.log;

import elli.graph.Groups;
import elli.runtime.Job;
import elli.search.Contraction;
import elli.search.Offers;
import elli.search.Restriction;
import elli.search.Settings;
import elli.search.Statistics;
import elli.search.Term;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.util.FastMath;

/**
 * The points of a nearest-neighbour graph. Its edges speak for a cut through any cloud, however
 * even that is. So this term adds no nats, but denies a border where the points show no gap.
 */
public record CloudTerm(float[][] points) implements Term {
  /** So many points of each side are looked at. */
  private static final int SAMPLE = 400;

  /**
   * One side of a border, on the line between the two sides' centres.
   *
   * @param places those of a sample, ascending
   * @param count the members that the sample stands for
   */
  private record Side(double[] places, int count) {
    double quartile(int which) {
      return places[places.length * which / 4];
    }

    /** The members for a unit of length, in its middle half. */
    double density() {
      return count / 2.0 / Math.max(Double.MIN_NORMAL, quartile(3) - quartile(1));
    }

    double mean() {
      return Arrays.stream(places).average().orElseThrow();
    }

    double sumOfSquares(double centre) {
      return count
          * Arrays.stream(places).map(x -> (x - centre) * (x - centre)).average().orElse(0);
    }

    DoubleStream weights() {
      return Arrays.stream(places).map(place -> (double) count / places.length);
    }
  }

  @Override
  public Scope scope() {
    return Scope.LINKED;
  }

  @Override
  public long work() {
    return 0;
  }

  @Override
  public Term contract(Contraction groups) {
    return this;
  }

  @Override
  public Term restrict(Restriction members) {
    int[] nodes = members.subset().nodes();
    return new CloudTerm(Arrays.stream(nodes).mapToObj(v -> points[v]).toArray(float[][]::new));
  }

  @Override
  public boolean judgesBorders() {
    return true;
  }

  /**
   * In few dimensions the points must thin out between the two sides. In more dimensions than the
   * points can fill, two topics rarely show that. There only all points together are judged: they
   * are one cloud if no group lies further out than a normal distribution's tail.
   */
  @Override
  public boolean allowsBorder(int[] group, int[] others) {
    float[][] inside = sample(group);
    float[][] outside = sample(others);
    int count = group.length + others.length;
    boolean isFilled = dimension(group.length > others.length ? inside : outside) <= log(count);
    if (!isFilled && count < points.length) {
      return true;
    }
    double[] near = mean(inside);
    double[] far = mean(outside);
    Side own = new Side(places(inside, near, far, 1), group.length);
    Side rest = new Side(places(outside, far, near, -1), others.length);
    return isFilled ? haveValley(own, rest) : isBeyondTail(own, rest);
  }

  private static boolean isBeyondTail(Side own, Side rest) {
    double count = own.count + rest.count;
    double share = own.count / count;
    double centre = share * own.mean() + (1 - share) * rest.mean();
    double deviation = Math.sqrt((own.sumOfSquares(centre) + rest.sumOfSquares(centre)) / count);
    NormalDistribution normal = new NormalDistribution();
    double tail = normal.density(normal.inverseCumulativeProbability(share)) / share;
    // As correlations of side and place, which cannot exceed 1, so their error is on Fisher's
    // scale.
    double odds = Math.sqrt(share / (1 - share));
    double found = Math.min(1, odds * (own.mean() - centre) / deviation);
    return FastMath.atanh(found)
        > FastMath.atanh(odds * tail)
            + odds * Math.sqrt(2 * Settings.CLEAR_NATS / own.places.length);
  }

  /** Whether some stretch between the medians has significantly few points for its length. */
  private static boolean haveValley(Side own, Side rest) {
    double[] places =
        DoubleStream.concat(Arrays.stream(own.places), Arrays.stream(rest.places)).toArray();
    double[] weights = DoubleStream.concat(own.weights(), rest.weights()).toArray();
    int[] order =
        Arrays.stream(Groups.byFalling(places))
            .filter(i -> places[i] <= own.quartile(2) && places[i] >= rest.quartile(2))
            .toArray();
    Side thinner = own.density() < rest.density() ? own : rest;
    double known = thinner.places.length / 2.0;
    for (int first = 0; first < order.length; first++) {
      double weight = 0;
      for (int steps = 1; first + steps < order.length; steps++) {
        weight += weights[order[first + steps]];
        double length = places[order[first]] - places[order[first + steps]];
        // The stretch is so many times as long as its points would take at the least density.
        double ratio = Settings.GAP_DENSITY * thinner.density() * length / weight;
        if (ratio > 1
            && (steps + known) * log((steps * ratio + known) / (steps + known)) - steps * log(ratio)
                > Settings.CLEAR_NATS) {
          return true;
        }
      }
    }
    return false;
  }

  private float[][] sample(int[] nodes) {
    float[][] sample = new float[Math.min(SAMPLE, nodes.length)][];
    Arrays.setAll(sample, i -> points[nodes[(int) ((long) i * nodes.length / sample.length)]]);
    return sample;
  }

  /** The independent directions in which vectors vary: the participation ratio (tr C)² / tr C². */
  private static double dimension(float[][] vectors) {
    double[] mean = mean(vectors);
    double variance = 0;
    double products = 0;
    for (int i = 0; i < vectors.length; i++) {
      float[] other = vectors[(i + vectors.length / 2) % vectors.length];
      double product = Directions.centredProduct(vectors[i], other, mean);
      variance += Directions.centredProduct(vectors[i], vectors[i], mean) / vectors.length;
      products += product * product / vectors.length;
    }
    return Math.min(mean.length, variance * variance / products);
  }

  private static double[] mean(float[][] vectors) {
    double[] mean = new double[vectors[0].length];
    for (float[] vector : vectors) {
      Directions.add(mean, 1.0 / vectors.length, vector);
    }
    return mean;
  }

  /**
   * Each vector's place on the line between the centres, ascending. Its own centre is taken without
   * it, or in many dimensions any two sets would seem apart.
   */
  private static double[] places(float[][] vectors, double[] own, double[] other, int sign) {
    double[] places = new double[vectors.length];
    double share = 1.0 / Math.max(1, vectors.length - 1);
    for (int i = 0; i < vectors.length; i++) {
      for (int at = 0; at < own.length; at++) {
        double centre = own[at] + share * (own[at] - vectors[i][at]);
        places[i] += sign * (centre - other[at]) * (vectors[i][at] - (centre + other[at]) / 2);
      }
    }
    Arrays.sort(places);
    return places;
  }

  @Override
  public Statistics open(int[] labels, int capacity, Job job) {
    return new Statistics() {
      @Override
      public double nats() {
        return 0;
      }

      @Override
      public void score(int node, Offers offers) {}

      @Override
      public void move(int node, int from, int to) {}
    };
  }
}
