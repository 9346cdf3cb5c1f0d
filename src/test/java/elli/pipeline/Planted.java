package elli.pipeline;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.testing.Graphs;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Planted partitions whose blocks have any sizes. Each block's nodes are consecutive. */
final class Planted {
  private final int[] sizes;
  private final int[] truth;

  Planted(int... sizes) {
    this.sizes = sizes.clone();
    truth =
        IntStream.range(0, sizes.length)
            .flatMap(block -> IntStream.generate(() -> block).limit(sizes[block]))
            .toArray();
  }

  int count() {
    return sizes.length;
  }

  int blockOf(int node) {
    return truth[node];
  }

  /** Each node starts {@code inside} edges in its block, and by that chance one to any node. */
  Graph graph(int inside, double outside) {
    return rewired(inside, outside, 0);
  }

  /** The same graph with a share of its edges led to random nodes instead. */
  Graph rewired(int inside, double outside, double share) {
    SplittableRandom random = new SplittableRandom(1);
    SplittableRandom changes = new SplittableRandom(2);
    GraphBuilder builder = new GraphBuilder(truth.length);
    for (int node = 0; node < truth.length; node++) {
      int size = sizes[truth[node]];
      int first = Arrays.stream(sizes, 0, truth[node]).sum();
      for (int edge = 0; edge < inside; edge++) {
        int other = first + (node - first + 1 + random.nextInt(size - 1)) % size;
        builder.add(node, changes.nextDouble() < share ? changes.nextInt(truth.length) : other);
      }
      if (random.nextDouble() < outside) {
        builder.add(node, random.nextInt(truth.length));
      }
    }
    return Graphs.build(builder);
  }

  @Override
  public String toString() {
    return Arrays.toString(sizes);
  }
}
