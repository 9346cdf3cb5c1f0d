package elli.tools.data;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A graph after 1% of its edges and 1% of its nodes have changed: half of each are gone, and as
 * many are new. A new edge leads two or three steps away, or by one chance in five anywhere. A new
 * node takes after an old one: it is linked to that node and to half of its neighbours.
 *
 * @param old each node's number the night before, or -1 if it is new
 * @param patterns the node of the night before that each is, or takes after
 */
public record Night(Graph graph, int[] old, int[] patterns) {
  private static final double HALF_PERCENT = 0.005;
  private static final double ANYWHERE = 0.2;

  public static Night after(Graph before, SplittableRandom random, Job job) {
    int[] stay =
        IntStream.range(0, before.nodeCount())
            .filter(v -> random.nextDouble() >= HALF_PERCENT)
            .toArray();
    Graph kept = before.induced(stay, job);
    int[] old = Arrays.copyOf(stay, before.nodeCount());
    int[] patterns = old.clone();
    GraphBuilder builder = new GraphBuilder(old.length);
    for (int node = 0; node < stay.length; node++) {
      for (int entry = kept.offsets()[node]; entry < kept.offsets()[node + 1]; entry++) {
        if (kept.targets()[entry] < node) {
          continue;
        }
        if (random.nextDouble() >= HALF_PERCENT) {
          builder.add(node, kept.targets()[entry], kept.weight(entry));
        }
        if (random.nextDouble() < HALF_PERCENT) {
          int far =
              random.nextDouble() < ANYWHERE
                  ? random.nextInt(stay.length)
                  : walk(kept, node, random);
          builder.add(node, far, far == node ? 0 : kept.weight(entry));
        }
      }
    }
    for (int node = stay.length; node < old.length; node++) {
      int pattern = random.nextInt(stay.length);
      old[node] = -1;
      patterns[node] = stay[pattern];
      builder.add(node, pattern);
      for (int entry = kept.offsets()[pattern]; entry < kept.offsets()[pattern + 1]; entry++) {
        builder.add(node, kept.targets()[entry], random.nextBoolean() ? kept.weight(entry) : 0);
      }
    }
    return new Night(builder.build(job), old, patterns);
  }

  private static int walk(Graph graph, int start, SplittableRandom random) {
    int node = start;
    for (int steps = random.nextInt(2, 4); steps > 0; steps--) {
      node = graph.targets()[random.nextInt(graph.offsets()[node], graph.offsets()[node + 1])];
    }
    return node;
  }

  /** The ids of the night before, as seeds for this one. */
  public long[] carry(long[] ids) {
    return Arrays.stream(old).mapToLong(node -> node < 0 ? -1 : ids[node]).toArray();
  }

  /** The classes of the night before, where a new node has that of its pattern. */
  public int[] inherit(int[] classes) {
    return Arrays.stream(patterns).map(node -> classes[node]).toArray();
  }
}
