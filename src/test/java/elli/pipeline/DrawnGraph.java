package elli.pipeline;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.testing.Graphs;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A planted graph whose density, weights, block sizes, degrees, hubs and fragments are drawn from a
 * seed. Hubs and fragments belong to no block.
 */
final class DrawnGraph {
  enum Density {
    /** Each node sends a fixed share of its edges anywhere. */
    MIXED,
    /** All pairs inside blocks share one chance of an edge, and all others another. */
    UNIFORM,
    /** Every pair is joined, by a weight that is a little higher inside blocks. */
    COMPLETE
  }

  enum Weights {
    NONE,
    EVEN,
    COUNTS,
    LOG_NORMAL
  }

  private final SplittableRandom random;
  private final Density density;
  private final Weights weights;
  private final int[] sizes;
  private final int[] blocks;
  private final int degree;
  private final double noise;
  private final boolean heavyTailed;
  private final int hubs;
  private final int fragments;
  private final GraphBuilder builder;
  private final Graph graph;

  DrawnGraph(long seed) {
    random = new SplittableRandom(seed);
    density = Density.values()[random.nextInt(3)];
    weights = Weights.values()[random.nextInt(4)];
    double ratio = new double[] {1, 3, 10, 50}[random.nextInt(4)];
    int k = random.nextInt(2, 9);
    int smallest = density == Density.COMPLETE ? random.nextInt(6, 11) : random.nextInt(25, 60);
    sizes = new int[k];
    Arrays.setAll(
        sizes,
        b ->
            (int)
                (smallest * Math.pow(ratio, b == 0 ? 1 : b == 1 ? 0 : 0.6 * random.nextDouble())));
    blocks =
        IntStream.range(0, k).flatMap(b -> IntStream.generate(() -> b).limit(sizes[b])).toArray();
    degree = new int[] {4, 8, 16, 32}[random.nextInt(4)];
    noise = new double[] {0.02, 0.1, 0.2, 0.3}[random.nextInt(4)];
    heavyTailed = random.nextInt(3) == 0;
    hubs = density != Density.COMPLETE && random.nextInt(4) == 0 ? random.nextInt(1, 4) : 0;
    fragments = random.nextInt(4) == 0 ? random.nextInt(1, 12) : 0;
    builder = new GraphBuilder(blocks.length + hubs + 2 * fragments);
    double[] activity = new double[blocks.length];
    Arrays.setAll(
        activity, v -> heavyTailed ? Math.min(20, Math.pow(1 - random.nextDouble(), -0.6)) : 1);
    switch (density) {
      case MIXED -> addMixed(activity);
      case UNIFORM -> addUniform(activity);
      case COMPLETE -> addComplete(activity);
    }
    for (int hub = blocks.length; hub < blocks.length + hubs; hub++) {
      for (int node = 0; node < blocks.length; node++) {
        builder.add(hub, node, random.nextBoolean() ? weight() : 0);
      }
    }
    for (int pair = 0; pair < fragments; pair++) {
      builder.add(blocks.length + hubs + 2 * pair, blocks.length + hubs + 2 * pair + 1);
    }
    graph = Graphs.build(builder);
  }

  private double weight() {
    return switch (weights) {
      case NONE -> 1;
      case EVEN -> random.nextDouble(0.1, 1);
      case COUNTS -> 1 + Math.floor(random.nextExponential() * 2);
      case LOG_NORMAL -> Math.exp(random.nextGaussian());
    };
  }

  private void addMixed(double[] activity) {
    double[] cumulative = activity.clone();
    Arrays.parallelPrefix(cumulative, Double::sum);
    for (int node = 0; node < blocks.length; node++) {
      int first = Arrays.stream(sizes, 0, blocks[node]).sum();
      for (int edge = 0; edge < Math.round(activity[node] * degree / 2); edge++) {
        boolean stray = random.nextDouble() < noise;
        double from = stray || first == 0 ? 0 : cumulative[first - 1];
        double to = cumulative[stray ? blocks.length - 1 : first + sizes[blocks[node]] - 1];
        int other = -Arrays.binarySearch(cumulative, random.nextDouble(from, to)) - 1;
        builder.add(node, other, other == node ? 0 : weight());
      }
    }
  }

  /** The smallest block has the degree, and the share of it that is noise. */
  private void addUniform(double[] activity) {
    double inside = Math.min(0.9, (double) degree / sizes[1]);
    double outside = noise * inside * sizes[1] / blocks.length;
    for (int a = 0; a < blocks.length; a++) {
      for (int b = 0; b < a; b++) {
        double chance = activity[a] * activity[b] * (blocks[a] == blocks[b] ? inside : outside);
        if (random.nextDouble() < chance) {
          builder.add(a, b, weight());
        }
      }
    }
  }

  private void addComplete(double[] activity) {
    double across = new double[] {0.1, 0.5, 0.8, 0.85}[weights.ordinal()];
    double spread = 3 * noise * (0.9 - across);
    for (int a = 0; a < blocks.length; a++) {
      for (int b = 0; b < a; b++) {
        double mean = blocks[a] == blocks[b] ? 0.9 : across;
        double weight = Math.max(0, mean + spread * (random.nextDouble() - 0.5));
        builder.add(a, b, activity[a] * activity[b] * weight);
      }
    }
  }

  Graph graph() {
    return graph;
  }

  int k() {
    return sizes.length;
  }

  /** Whether next to every node has most of its weight in its own block, by a wide margin. */
  boolean isWellSeparated() {
    return noise <= 0.1 && (density == Density.COMPLETE || degree >= 16);
  }

  double nmi(Clustering result) {
    return Runs.nmi(result, blocks);
  }

  @Override
  public String toString() {
    return "%s %s %s degree %d noise %s%s, %d hubs, %d fragments"
        .formatted(
            density,
            weights,
            Arrays.toString(sizes),
            degree,
            noise,
            heavyTailed ? " heavy-tailed" : "",
            hubs,
            fragments);
  }
}
