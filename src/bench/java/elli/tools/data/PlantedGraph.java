package elli.tools.data;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import java.util.SplittableRandom;

/**
 * A random graph of equal blocks with shuffled node numbers.
 *
 * @param degree the mean degree
 * @param noise the share of edges whose far end is any node, not one of the same block
 */
public record PlantedGraph(int nodes, int blocks, int degree, double noise, long seed) {
  /** Receives the edges. */
  @FunctionalInterface
  public interface EdgeConsumer {
    void accept(int source, int target);
  }

  /** Each node's block. */
  public int[] truth() {
    int[] order = shuffled();
    int[] truth = new int[nodes];
    for (int i = 0; i < nodes; i++) {
      truth[order[i]] = i % blocks;
    }
    return truth;
  }

  /** The same edges on every call. None is a loop; a pair may come twice. */
  public void forEachEdge(EdgeConsumer consumer) {
    int[] order = shuffled();
    SplittableRandom random = new SplittableRandom(seed + 1);
    for (int i = 0; i < nodes; i++) {
      int block = i % blocks;
      int size = (nodes - block + blocks - 1) / blocks;
      for (int made = 0; made < degree / 2; ) {
        int other =
            random.nextDouble() < noise
                ? random.nextInt(nodes)
                : block + blocks * random.nextInt(size);
        if (other != i) {
          consumer.accept(order[i], order[other]);
          made++;
        }
      }
    }
  }

  public Graph toGraph(Job job) {
    GraphBuilder builder = new GraphBuilder(nodes);
    forEachEdge(builder::add);
    return builder.build(job);
  }

  private int[] shuffled() {
    SplittableRandom random = new SplittableRandom(seed);
    int[] order = new int[nodes];
    for (int i = 0; i < nodes; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
