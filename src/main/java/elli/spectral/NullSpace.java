package elli.spectral;

import elli.dense.Block;
import elli.graph.Components;
import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The Laplacian's null space, known without iterating: D^(1/2)·1 on each component. */
final class NullSpace {
  private final Graph graph;
  private final Components components;

  /** Empty with regularization, which moves every eigenvalue off zero. */
  NullSpace(Graph graph, double regularization, Job job) {
    this.graph = graph;
    this.components =
        regularization == 0
            ? Components.find(graph, job)
            : new Components(new int[0], new int[0], new double[0]);
  }

  int dimension() {
    return components.count();
  }

  /**
   * Writes the unit vectors of the {@code count} components of largest volume into the block's
   * first columns. Row i is node {@code order[i]}.
   */
  void write(int count, int[] order, Block block) {
    if (count == 0) {
      return;
    }
    double[] volumes = components.volumes();
    int[] ranked =
        IntStream.range(0, dimension())
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -volumes[c]))
            .limit(count)
            .mapToInt(c -> c)
            .toArray();
    int[] columnOf = new int[dimension()];
    Arrays.fill(columnOf, -1);
    for (int column = 0; column < count; column++) {
      columnOf[ranked[column]] = column;
    }
    for (int row = 0; row < order.length; row++) {
      int component = components.of()[order[row]];
      if (columnOf[component] >= 0) {
        block.set(
            row, columnOf[component], Math.sqrt(graph.degree(order[row]) / volumes[component]));
      }
    }
  }
}
