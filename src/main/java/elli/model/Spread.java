package elli.model;

import static elli.search.Nats.log;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Settings;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How the members' vectors lie around their clusters. Distances are squared throughout. */
final class Spread {
  /** The pairs from which the distance between strangers is taken. */
  private static final int PAIRS = 500;

  /** The quartile of a normal distribution, in standard deviations. */
  private static final double QUARTILE = 0.6745;

  private final float[] @Nullable [] vectors;
  private final int[] labels;
  private final int[] present;
  private final int[] sizes;
  private final float[][] centres;
  private final Job job;

  Spread(float[] @Nullable [] vectors, int[] labels, int k, Job job) {
    this.vectors = vectors;
    this.labels = labels;
    this.job = job;
    present = IntStream.range(0, labels.length).filter(v -> vectors[v] != null).toArray();
    Groups groups = Groups.of(Groups.pick(labels, present), k);
    sizes = IntStream.range(0, k).map(groups::size).toArray();
    int length = present.length == 0 ? 0 : vector(present[0]).length;
    centres = new float[k][length];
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
            centres[cluster][i] = (float) (sum[i] / Math.max(1, sizes[cluster]));
          }
        });
  }

  private float[] vector(int member) {
    return Objects.requireNonNull(vectors[member]);
  }

  boolean has(int member) {
    return vectors[member] != null;
  }

  private static double distance(float[] one, float[] other) {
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

  /**
   * From a member to a cluster's centre, which is taken without it, less what the centre's own
   * error adds.
   */
  double toCentre(int member, int cluster) {
    double size = sizes[cluster];
    double factor = cluster == labels[member] ? size / Math.max(1, size - 1) : size / (size + 1);
    return factor * distance(vector(member), centres[cluster]);
  }

  /** Between two clusters' centres. */
  double apart(int cluster, int other) {
    return distance(centres[cluster], centres[other]);
  }

  /**
   * A member's squared offset from its centre along the line to another. Unlike the offsets of
   * single coordinates, it shows how little they add to each other.
   */
  double along(int member, int other) {
    float[] own = centres[labels[member]];
    double apart = apart(labels[member], other);
    double product =
        (distance(vector(member), own) + apart - distance(vector(member), centres[other])) / 2;
    return apart > 0 ? product * product / apart : 0;
  }

  /** Adds the nats by which each member's closeness to its centre speaks for a cluster. */
  void explainByCentres(double[] nats) {
    explain(member -> toCentre(member, labels[member]), Settings.STRAY_FROM_CENTRE, nats);
  }

  /** The same for its closeness to its nearest neighbours, which suits clusters of any shape. */
  void explainByNeighbors(Rows links, double[] nats) {
    explain(member -> toNeighbors(member, links), Settings.STRAY_FROM_NEIGHBORS, nats);
  }

  private double toNeighbors(int member, Rows links) {
    return Arrays.stream(links.columns(), links.start(member), links.end(member))
        .filter(this::has)
        .mapToDouble(other -> distance(vector(member), vector(other)))
        .sorted()
        .limit(Math.max(1, Math.min(Settings.NEAREST, sizes[labels[member]] - 1)))
        .average()
        .orElse(0);
  }

  /**
   * A stray is further out than members are, by so many deviations, and is more like a stranger
   * than like a member. Both are judged on a logarithmic scale.
   */
  private void explain(IntToDoubleFunction distance, double deviations, double[] nats) {
    double strangers = betweenStrangers();
    if (!(strangers > 0)) {
      return;
    }
    double[] logs = new double[present.length];
    job.forRanges(
        present.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            logs[i] = log(distance.applyAsDouble(present[i]) / strangers + Settings.LEAST_DISTANCE);
          }
        });
    double[] sorted = logs.clone();
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    double deviation = (sorted[sorted.length * 3 / 4] - median) / QUARTILE;
    double reach = Math.max(Settings.LEAST_REACH, Math.max(deviations * deviation, -median / 2));
    for (int i = 0; i < present.length; i++) {
      nats[present[i]] += 2 * Settings.CLEAR_NATS * (median + reach - logs[i]) / reach;
    }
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
