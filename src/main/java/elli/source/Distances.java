package elli.source;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Turns weights that are distances into strengths, and recognizes them where nobody said so. */
public final class Distances {
  /** Stands for a distance of 0, since a weight of 0 is no edge. */
  static final double TOUCHING = Double.MIN_NORMAL;

  /** A node's scale is the median of so many of its shortest distances. */
  private static final int NEAREST = 7;

  private static final double WEAKEST = 1e-12;
  private static final int SAMPLED_CORNERS = 2000;
  private static final int FEWEST_TRIANGLES = 30;

  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(.*[^a-z])?(dist|km|miles|meters|metres|latency)([^a-z].*)?"
              + "|.*(distan[cz]|dissimilarit).*");

  private Distances() {}

  /** Whether a property or column is spelled as if it held distances. */
  public static boolean namesADistance(String name) {
    return NAME.matcher(name).matches();
  }

  /**
   * Each distance d becomes {@code (1 + d² / (s t))⁻²}, where s and t are the scales of its ends:
   * the local scaling of Zelnik-Manor and Perona, with a tail that never cuts the graph apart. It
   * overwrites the weights of a graph that has no loops.
   */
  static Graph toStrengths(Graph graph, Job job) {
    double[] weights = graph.weights();
    if (weights == null) {
      return graph;
    }
    int[] offsets = graph.offsets();
    double[] scales = new double[graph.nodeCount()];
    for (int node = 0; node < scales.length; node++) {
      job.checkStop();
      scales[node] = scale(Arrays.stream(weights, offsets[node], offsets[node + 1]));
    }
    for (int node = 0; node < scales.length; node++) {
      job.checkStop();
      for (int at = offsets[node]; at < offsets[node + 1]; at++) {
        weights[at] = strength(weights[at], scales[node], scales[graph.targets()[at]]);
      }
    }
    return new Graph(
        offsets, graph.targets(), weights, new double[scales.length], graph.types(), job);
  }

  /** The scale of a node that has these distances. */
  static double scale(DoubleStream distances) {
    double[] apart = distances.filter(distance -> distance > TOUCHING).sorted().toArray();
    return apart.length == 0 ? 1 : apart[(Math.min(NEAREST, apart.length) - 1) / 2];
  }

  static double strength(double distance, double scale, double otherScale) {
    double far = 1 + (distance / scale) * (distance / otherScale);
    return far * far < 1 / WEAKEST ? 1 / (far * far) : WEAKEST;
  }

  /** A warning for strengths that look like distances, by their properties' names or values. */
  static Optional<String> doubt(Collection<String> properties, Graph graph) {
    return properties.stream()
        .filter(Distances::namesADistance)
        .map(name -> "The name `" + name + "` suggests that the weights are distances")
        .findFirst()
        .or(
            () ->
                Optional.of("The weights keep the triangle inequality, as distances do")
                    .filter(unused -> graph.weights() != null && isMetric(graph)))
        .map(
            reason ->
                reason
                    + ", but a larger weight counts as closer. If smaller is closer, set"
                    + " `weightMeaning: 'distance'`.");
  }

  /**
   * Whether no side of a triangle exceeds the other two, although many triangles are slender. Under
   * strengths, a strong pair with two weak ties to a stranger breaks that.
   */
  private static boolean isMetric(Graph graph) {
    double[] weights = Objects.requireNonNull(graph.weights());
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    SplittableRandom random = new SplittableRandom(0);
    int triangles = 0;
    int slender = 0;
    int broken = 0;
    for (int draw = 0; draw < SAMPLED_CORNERS && graph.entryCount() > 0; draw++) {
      int node = targets[random.nextInt(graph.entryCount())];
      int one = random.nextInt(offsets[node], offsets[node + 1]);
      int two = random.nextInt(offsets[node], offsets[node + 1]);
      int end = targets[one];
      int third = Arrays.binarySearch(targets, offsets[end], offsets[end + 1], targets[two]);
      if (third >= 0) {
        double[] sides = {weights[one], weights[two], weights[third]};
        Arrays.sort(sides);
        triangles++;
        slender += sides[1] > 2.5 * sides[0] ? 1 : 0;
        broken += sides[2] > 1.1 * (sides[0] + sides[1]) ? 1 : 0;
      }
    }
    return Math.min(triangles, graph.entryCount() / 2) >= FEWEST_TRIANGLES
        && 10 * slender >= triangles
        && 10 * broken <= slender;
  }
}
