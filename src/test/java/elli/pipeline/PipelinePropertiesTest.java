package elli.pipeline;

import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.grouping.Grouping;
import elli.kernel.Kernels;
import elli.testing.Graphs;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/**
 * Promises that hold on any graph. {@link Runs#run} checks each result for k clusters with a member
 * as representative, recounts its conductances, and holds them against the lower bound.
 */
class PipelinePropertiesTest {
  enum Shape {
    SPARSE,
    DISCONNECTED,
    BIPARTITE,
    REGULAR,
    LOOPS_AND_PARALLEL_EDGES,
    EXTREME_WEIGHTS
  }

  static Graph graph(Shape shape, int nodes, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    GraphBuilder builder = new GraphBuilder(nodes).add(0, 1);
    int stride = 1 + random.nextInt(nodes - 1);
    for (int edge = 0; edge < 2 * nodes; edge++) {
      int a = random.nextInt(nodes);
      int b = random.nextInt(nodes);
      switch (shape) {
        case SPARSE -> builder.add(a, b, edge % 3 == 0 ? 0 : 1);
        case DISCONNECTED -> builder.add(a, b, a % 3 == b % 3 ? 1 : 0);
        case BIPARTITE -> builder.add(a, b, a % 2 == b % 2 ? 0 : 1);
        case REGULAR ->
            builder.add(
                edge / 2, (edge / 2 + (edge % 2 == 0 ? 1 : stride)) % nodes, edge == 0 ? 0 : 1);
        case LOOPS_AND_PARALLEL_EDGES -> builder.add(a, a, edge % 2).add(a, b).add(b, a, edge % 3);
        case EXTREME_WEIGHTS -> builder.add(a, b, Math.pow(10, random.nextDouble(-6, 6)));
      }
    }
    return Graphs.build(builder);
  }

  private static int feasible(Graph graph, int k) {
    long connected = IntStream.range(0, graph.nodeCount()).filter(v -> graph.degree(v) > 0).count();
    return (int) Math.min(k, connected);
  }

  @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
  void resultsAreValidAndTheSameAtAnyConcurrencyAndOnEveryKernel(
      @ForAll Shape shape,
      @ForAll @IntRange(min = 2, max = 200) int nodes,
      @ForAll @IntRange(min = 1, max = 12) int k,
      @ForAll long seed,
      @ForAll Objective objective,
      @ForAll Grouping grouping) {
    Graph graph = graph(shape, nodes, seed);
    Options options =
        Options.clusters(feasible(graph, k)).objective(objective).grouping(grouping).build();
    Clustering result = run(graph, options, 1, Kernels.plain());
    Runs.assertSame(run(graph, options, 3, Kernels.best()), result);
    assertThat(result.clusters()).isSortedAccordingTo(Comparator.comparingInt(c -> -c.size()));
  }

  @Property(tries = 80, seed = "2", shrinking = ShrinkingMode.OFF)
  void conductanceIsNeverAboveTheOtherObjectives(
      @ForAll Shape shape,
      @ForAll @IntRange(min = 2, max = 120) int nodes,
      @ForAll @IntRange(min = 2, max = 12) int k,
      @ForAll long seed) {
    Graph graph = graph(shape, nodes, seed);
    Options.Builder options = Options.clusters(feasible(graph, k)).minComponentSize(1);
    double lowest = run(graph, options.objective(Objective.CONDUCTANCE).build()).maxConductance();
    assertThat(lowest)
        .isLessThanOrEqualTo(
            run(graph, options.objective(Objective.PAPER).build()).maxConductance())
        .isLessThanOrEqualTo(
            run(graph, options.objective(Objective.COMMUNITIES).build()).maxConductance());
  }
}
