package elli.testing;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import java.util.SplittableRandom;

/** Graphs whose spectrum or best clusters are known. */
public final class Graphs {
  private Graphs() {}

  public static Graph build(GraphBuilder builder) {
    try (Job job = Job.of(2)) {
      return builder.build(job);
    }
  }

  /** Four blocks of 1,500, of degree 4 inside and 5 at random, and 400 cliques of 6 on one edge. */
  public static Graph faintBlocksWithDanglingCliques() {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder edges = new GraphBuilder(8400);
    for (int node = 0; node < 6000; node++) {
      for (int edge = 0; edge < 4 + node % 2; edge++) {
        edges.add(
            node, edge < 2 ? node / 1500 * 1500 + random.nextInt(1500) : random.nextInt(6000));
      }
    }
    for (int first = 6000; first < 8400; first += 6) {
      edges.add(first, random.nextInt(6000));
      for (int pair = 0; pair < 36; pair++) {
        edges.add(first + pair / 6, first + pair % 6, pair / 6 < pair % 6 ? 1 : 0);
      }
    }
    return build(edges);
  }

  public static Graph path(int n) {
    return build(pathEdges(n));
  }

  public static Graph cycle(int n) {
    return build(pathEdges(n).add(n - 1, 0));
  }

  private static GraphBuilder pathEdges(int n) {
    GraphBuilder builder = new GraphBuilder(n);
    for (int node = 1; node < n; node++) {
      builder.add(node - 1, node);
    }
    return builder;
  }

  public static Graph torus(int side) {
    GraphBuilder builder = new GraphBuilder(side * side);
    for (int x = 0; x < side; x++) {
      for (int y = 0; y < side; y++) {
        builder.add(x * side + y, x * side + (y + 1) % side);
        builder.add(x * side + y, (x + 1) % side * side + y);
      }
    }
    return build(builder);
  }

  /** Node 0 is the hub. */
  public static Graph star(int leaves) {
    GraphBuilder builder = new GraphBuilder(leaves + 1);
    for (int leaf = 1; leaf <= leaves; leaf++) {
      builder.add(0, leaf);
    }
    return build(builder);
  }

  /** Node v is in clique {@code v / size}. */
  public static Graph separateCliques(int count, int size) {
    return build(cliqueEdges(count, size));
  }

  /** Node v is in clique {@code v / size}; each clique's last node meets the next one's first. */
  public static Graph ringOfCliques(int count, int size) {
    GraphBuilder builder = cliqueEdges(count, size);
    for (int clique = 0; clique < count; clique++) {
      builder.add(clique * size + size - 1, (clique + 1) % count * size);
    }
    return build(builder);
  }

  /** The edges of separate cliques, to which a test adds its own. */
  public static GraphBuilder cliqueEdges(int count, int size) {
    GraphBuilder builder = new GraphBuilder(count * size);
    for (int node = 0; node < count * size; node++) {
      for (int other = node / size * size; other < node; other++) {
        builder.add(node, other);
      }
    }
    return builder;
  }
}
