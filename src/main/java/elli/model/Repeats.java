package elli.model;

import elli.graph.Rows;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Vectors that occur many times, such as a stock answer. Their copies are one node of the neighbour
 * graph, which must have neighbours however far those are. It is a group of its own if the copies
 * would have filled its neighbourhood, and it lies outside that of its nearest neighbour.
 */
record Repeats(Rows edges, float[][] points) {
  /** The edges without those of such nodes. */
  Rows apart(double[] copies, Job job) {
    if (Arrays.stream(copies).allMatch(count -> count == 1)) {
      return edges;
    }
    double usual = Arrays.stream(copies).sorted().toArray()[copies.length / 2];
    boolean[] isApart = new boolean[copies.length];
    for (int node = 0; node < copies.length; node++) {
      isApart[node] = copies[node] > usual * edges.length(node) && isOutside(node);
    }
    Rows.Builder kept = new Rows.Builder(copies.length, edges.entryCount());
    for (int node = 0; node < copies.length; node++) {
      job.checkStop(node);
      for (int entry = edges.start(node); entry < edges.end(node); entry++) {
        if (!isApart[node] && !isApart[edges.columns()[entry]]) {
          kept.add(edges.columns()[entry], edges.value(entry));
        }
      }
      kept.endRow();
    }
    return kept.build(copies.length);
  }

  private boolean isOutside(int node) {
    return neighbors(node)
        .boxed()
        .min(Comparator.comparingDouble(other -> squaredDistance(node, other)))
        .filter(nearest -> edges.length(nearest) > 1)
        .filter(
            nearest ->
                neighbors(nearest)
                    .allMatch(v -> squaredDistance(nearest, v) <= squaredDistance(nearest, node)))
        .isPresent();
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
