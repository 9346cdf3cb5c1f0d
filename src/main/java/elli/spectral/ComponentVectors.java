package elli.spectral;

import elli.dense.Block;
import elli.eigen.NullSpace;
import elli.graph.Components;
import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The Laplacian's null space, known without iterating: D^(1/2)·1 on each component. */
final class ComponentVectors {
  private final Graph graph;
  private final Components components;
  private final Job job;

  /** Empty with regularization, which moves every eigenvalue off zero. */
  ComponentVectors(Graph graph, double regularization, Job job) {
    this.graph = graph;
    this.job = job;
    this.components =
        regularization == 0
            ? Components.find(graph, job)
            : new Components(new int[0], new int[0], new double[0]);
  }

  int count() {
    return components.count();
  }

  /** The unit vectors of at most {@code limit} components, those of largest volume first. */
  NullSpace largest(int limit, IntUnaryOperator nodeOfRow) {
    int count = Math.min(limit, count());
    if (count == 0) {
      return NullSpace.UNKNOWN;
    }
    double[] volumes = components.volumes();
    int[] ranked =
        IntStream.range(0, count())
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -volumes[c]))
            .limit(count)
            .mapToInt(c -> c)
            .toArray();
    int[] columnOf = new int[count()];
    Arrays.fill(columnOf, -1);
    for (int column = 0; column < count; column++) {
      columnOf[ranked[column]] = column;
    }
    return new NullSpace(count, block -> write(columnOf, nodeOfRow, block));
  }

  private void write(int[] columnOf, IntUnaryOperator nodeOfRow, Block block) {
    job.forRanges(
        block.rows(),
        Job.GRAIN,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            int node = nodeOfRow.applyAsInt(row);
            int component = components.of()[node];
            if (columnOf[component] >= 0) {
              double share = graph.degree(node) / components.volumes()[component];
              block.set(row, columnOf[component], Math.sqrt(share));
            }
          }
        });
  }
}
