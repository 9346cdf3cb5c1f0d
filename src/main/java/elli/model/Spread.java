package elli.model;

import static elli.search.Nats.log;

import elli.graph.Feature;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Settings;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How the members' vectors lie around their clusters. Distances are squared throughout. */
public final class Spread {
  /** The pairs from which the distance between strangers is taken. */
  private static final int PAIRS = 500;

  /** The quartile of a normal distribution, in standard deviations. */
  private static final double QUARTILE = 0.6745;

  private final float[] @Nullable [] vectors;
  private final int[] labels;
  private final int[] present;
  private final Centres centres;
  private final Job job;

  /** The mean of each cluster's vectors, and how many it has. */
  public record Centres(float[][] means, int[] sizes) {
    /**
     * From a vector to a cluster's centre, which is taken without it if it {@code isCounted} there,
     * less what the centre's own error adds.
     */
    public double distance(float[] vector, int cluster, boolean isCounted) {
      double size = sizes[cluster];
      double factor = isCounted ? size / Math.max(1, size - 1) : size / (size + 1);
      return factor * Spread.distance(vector, means[cluster]);
    }

    public long bytes() {
      return Feature.bytes(means.length, means.length == 0 ? 0 : means[0].length);
    }
  }

  /**
   * What is far, on a logarithmic scale.
   *
   * @param strangers the distance between two members at random; 0 if nothing is far
   * @param median that of the members
   * @param reach how far beyond that a stray begins
   */
  public record Ruler(double strangers, double median, double reach) {
    /** The nats by which a distance speaks for a cluster. */
    public double nats(double distance) {
      return strangers > 0 ? ofLogarithm(logarithm(distance, strangers)) : 0;
    }

    private double ofLogarithm(double logarithm) {
      return 2 * Settings.CLEAR_NATS * (median + reach - logarithm) / reach;
    }

    private static double logarithm(double distance, double strangers) {
      return log(distance / strangers + Settings.LEAST_DISTANCE);
    }
  }

  public Spread(float[] @Nullable [] vectors, int[] labels, int k, Job job) {
    this.vectors = vectors;
    this.labels = labels;
    this.job = job;
    present = IntStream.range(0, labels.length).filter(v -> vectors[v] != null).toArray();
    Groups groups = Groups.of(Groups.pick(labels, present), k);
    int[] sizes = IntStream.range(0, k).map(groups::size).toArray();
    int length = present.length == 0 ? 0 : vector(present[0]).length;
    float[][] means = new float[k][length];
    centres = new Centres(means, sizes);
    job.forEach(
        k,
        (cluster, worker) -> {
          double[] sum = new double[length];
          for (int at : groups.nodes(cluster)) {
            job.checkStop(at);
            float[] vector = vector(present[at]);
            for (int i = 0; i < length; i++) {
              sum[i] += vector[i];
            }
          }
          for (int i = 0; i < length; i++) {
            means[cluster][i] = (float) (sum[i] / Math.max(1, sizes[cluster]));
          }
        });
  }

  public Centres centres() {
    return centres;
  }

  private float[] vector(int member) {
    return Objects.requireNonNull(vectors[member]);
  }

  boolean has(int member) {
    return vectors[member] != null;
  }

  public static double distance(float[] one, float[] other) {
    double even = 0;
    double odd = 0;
    for (int i = 0; i + 1 < one.length; i += 2) {
      double first = one[i] - other[i];
      double second = one[i + 1] - other[i + 1];
      even += first * first;
      odd += second * second;
    }
    double last = one.length % 2 == 1 ? one[one.length - 1] - other[one.length - 1] : 0;
    return even + odd + last * last;
  }

  double toCentre(int member, int cluster) {
    return centres.distance(vector(member), cluster, cluster == labels[member]);
  }

  /** Between two clusters' centres. */
  double apart(int cluster, int other) {
    return distance(centres.means[cluster], centres.means[other]);
  }

  /**
   * A member's squared offset from its centre along the line to another. Unlike the offsets of
   * single coordinates, it shows how little they add to each other.
   */
  double along(int member, int other) {
    float[] own = centres.means[labels[member]];
    double apart = apart(labels[member], other);
    double product =
        (distance(vector(member), own) + apart - distance(vector(member), centres.means[other]))
            / 2;
    return apart > 0 ? product * product / apart : 0;
  }

  /** Adds the nats by which each member's closeness to its centre speaks for a cluster. */
  public Ruler explainByCentres(double[] nats) {
    return explain(member -> toCentre(member, labels[member]), Settings.STRAY_FROM_CENTRE, nats);
  }

  /** The same for its closeness to its nearest neighbours, which suits clusters of any shape. */
  Ruler explainByNeighbors(Rows links, double[] nats) {
    return explain(member -> toNeighbors(member, links), Settings.STRAY_FROM_NEIGHBORS, nats);
  }

  private double toNeighbors(int member, Rows links) {
    return toNeighbors(
        Arrays.stream(links.columns(), links.start(member), links.end(member))
            .filter(this::has)
            .mapToDouble(other -> distance(vector(member), vector(other))),
        centres.sizes[labels[member]] - 1);
  }

  /** The mean of the least distances, of which a cluster with so many {@code others} has enough. */
  public static double toNeighbors(DoubleStream distances, int others) {
    return distances
        .sorted()
        .limit(Math.max(1, Math.min(Settings.NEAREST, others)))
        .average()
        .orElse(0);
  }

  /**
   * A stray is further out than members are, by so many deviations, and is more like a stranger
   * than like a member. Both are judged on a logarithmic scale.
   */
  private Ruler explain(IntToDoubleFunction distance, double deviations, double[] nats) {
    double strangers = betweenStrangers();
    if (!(strangers > 0)) {
      return new Ruler(0, 0, 0);
    }
    double[] logs = new double[present.length];
    job.forRanges(
        present.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            logs[i] = Ruler.logarithm(distance.applyAsDouble(present[i]), strangers);
          }
        });
    double[] sorted = logs.clone();
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    double deviation = (sorted[sorted.length * 3 / 4] - median) / QUARTILE;
    double reach = Math.max(Settings.LEAST_REACH, Math.max(deviations * deviation, -median / 2));
    Ruler ruler = new Ruler(strangers, median, reach);
    for (int i = 0; i < present.length; i++) {
      nats[present[i]] += ruler.ofLogarithm(logs[i]);
    }
    return ruler;
  }

  private double betweenStrangers() {
    SplittableRandom random = new SplittableRandom(0);
    double sum = 0;
    for (int pair = 0; pair < PAIRS && present.length > 1; pair++) {
      sum +=
          distance(
              vector(present[random.nextInt(present.length)]),
              vector(present[random.nextInt(present.length)]));
    }
    return sum / PAIRS;
  }
}
