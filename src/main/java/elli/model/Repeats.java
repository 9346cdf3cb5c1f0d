package elli.model;

import elli.graph.Rows;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Vectors that occur many times, such as a stock answer. Their copies are one node of the neighbour
 * graph, which must have neighbours however far those are. It is a group of its own if the copies
 * would have filled its neighbourhood, and it lies outside that of its nearest neighbour.
 */
record Repeats(Rows edges, float[][] points) {
  /** The edges without those between such groups and the other vectors. */
  Rows apart(double[] copies, Job job) {
    if (Arrays.stream(copies).allMatch(count -> count == 1)) {
      return edges;
    }
    double usual = Arrays.stream(copies).sorted().toArray()[copies.length / 2];
    IntPredicate isOrdinary = node -> copies[node] <= usual * edges.length(node);
    double[] reaches = new double[copies.length];
    Arrays.setAll(
        reaches,
        node -> isOrdinary.test(node) ? Double.POSITIVE_INFINITY : reach(node, isOrdinary));
    Rows.Builder kept = new Rows.Builder(copies.length, edges.entryCount());
    for (int node = 0; node < copies.length; node++) {
      job.checkStop(node);
      for (int entry = edges.start(node); entry < edges.end(node); entry++) {
        int other = edges.columns()[entry];
        double reach = Math.min(reaches[node], reaches[other]);
        if (Double.isInfinite(reach) || squaredDistance(node, other) < reach) {
          kept.add(other, edges.value(entry));
        }
      }
      kept.endRow();
    }
    return kept.build(copies.length);
  }

  /** The squared distance of the nearest other vector if the node is outside, or else infinity. */
  private double reach(int node, IntPredicate isOrdinary) {
    return neighbors(node)
        .filter(isOrdinary)
        .boxed()
        .min(Comparator.comparingDouble(other -> squaredDistance(node, other)))
        .filter(
            nearest ->
                neighbors(nearest)
                    .filter(isOrdinary)
                    .allMatch(v -> squaredDistance(nearest, v) < squaredDistance(nearest, node)))
        .map(nearest -> squaredDistance(node, nearest))
        .orElse(Double.POSITIVE_INFINITY);
  }

  private IntStream neighbors(int node) {
    return Arrays.stream(edges.columns(), edges.start(node), edges.end(node));
  }

  private double squaredDistance(int one, int other) {
    return IntStream.range(0, points[one].length)
        .mapToDouble(at -> points[one][at] - points[other][at])
        .map(difference -> difference * difference)
        .sum();
  }
}
