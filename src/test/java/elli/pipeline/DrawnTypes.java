package elli.pipeline;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.testing.Graphs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * Groups of equal size, joined by up to eight relationship types. Some are noise, some agree on all
 * groups, and some each part the groups in two, so that only together they tell them all.
 */
record DrawnTypes(Graph graph, int k, int[] truth, List<String> noise) {
  private static final int DEGREE = 4;
  private static final double LEAK = 0.08;

  static DrawnTypes of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(3, 9);
    int[] truth = new int[k * random.nextInt(30, 90)];
    Arrays.setAll(truth, node -> node % k);
    GraphBuilder builder = new GraphBuilder(truth.length);
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(k - 1);
    int partial = random.nextBoolean() ? bits : random.nextInt(bits);
    int agreeing = partial == bits ? 0 : random.nextInt(1, 4);
    for (int type = 0; type < partial; type++) {
      int bit = type;
      int degree = 2 * DEGREE * random.nextInt(1, 4);
      link(builder, truth, "PART" + type, degree, group -> group >> bit & 1, random);
    }
    for (int type = 0; type < agreeing; type++) {
      link(builder, truth, "ALL" + type, 1 + 2 * DEGREE / agreeing, group -> group, random);
    }
    List<String> noise = new ArrayList<>();
    for (int left = random.nextInt(9 - partial - agreeing); left > 0; left--) {
      noise.add("NOISE" + left);
      link(builder, truth, "NOISE" + left, random.nextInt(1, 10 * DEGREE + 1), group -> 0, random);
    }
    return new DrawnTypes(Graphs.build(builder), k, truth, noise);
  }

  /** Each node starts so many relationships, nearly all to the groups on its own side. */
  private static void link(
      GraphBuilder builder,
      int[] truth,
      String type,
      int degree,
      IntUnaryOperator side,
      SplittableRandom random) {
    for (int node = 0; node < truth.length; node++) {
      for (int made = 0; made < degree; ) {
        int other = random.nextInt(truth.length);
        boolean isAlike = side.applyAsInt(truth[node]) == side.applyAsInt(truth[other]);
        if (other != node && (isAlike || random.nextDouble() < LEAK / 2)) {
          builder.add(node, other, 1, type);
          made++;
        }
      }
    }
  }
}
