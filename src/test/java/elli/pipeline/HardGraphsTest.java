package elli.pipeline;

import static elli.pipeline.Runs.assertPartition;
import static elli.pipeline.Runs.assertSame;
import static elli.pipeline.Runs.onEveryKernel;
import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.kernel.Kernel;
import elli.kernel.Kernels;
import elli.testing.Graphs;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Graphs on which other spectral tools have failed, under every objective and on every kernel. */
class HardGraphsTest {
  @ParameterizedTest
  @EnumSource
  void cutsACycleIntoArcs(Objective objective) {
    Clustering result = onEveryKernel(Graphs.cycle(20), 5, objective);
    double[] expected = {0, 0.048943, 0.048943, 0.190983, 0.190983};
    for (int i = 0; i < expected.length; i++) {
      assertThat(result.eigenvalues().get(i)).isCloseTo(expected[i], within(1e-6));
    }
    assertThat(result.clusters())
        .allSatisfy(arc -> assertThat(arc.conductance()).isEqualTo(1.0 / arc.size()));
  }

  @Test
  void cutsALongCycleIntoEvenArcs() {
    Clustering result = onEveryKernel(Graphs.cycle(5000), 5, Objective.CONDUCTANCE);
    assertThat(result.maxConductance()).isLessThan(1.0 / 950);
  }

  @Test
  void cutsATorusAboutAsWellAsSquaresDo() {
    double ofFourSquares = 120.0 / 3600;
    Clustering result = onEveryKernel(Graphs.torus(60), 4, Objective.CONDUCTANCE);
    assertThat(result.maxConductance()).isLessThan(1.1 * ofFourSquares);
  }

  @ParameterizedTest
  @EnumSource
  void makesSixClustersOfFourSeparateCliques(Objective objective) {
    Clustering result = onEveryKernel(Graphs.separateCliques(4, 6), 6, objective);
    assertThat(result.eigenvalues().subList(0, 4)).containsOnly(0.0);
    assertThat(result.eigenvalues().get(4)).isCloseTo(1.2, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void setsIsolatedNodesAsideTheSameWayEveryTime(Objective objective) {
    GraphBuilder builder = new GraphBuilder(10).add(1, 2).add(2, 3).add(1, 3).add(3, 5);
    Graph graph = Graphs.build(builder.add(5, 6).add(6, 8).add(5, 8));
    for (int repeat = 0; repeat < 10; repeat++) {
      Clustering result = onEveryKernel(graph, 2, objective);
      assertThat(Runs.ids(result)).containsExactly(-1, 0, 0, 0, -1, 1, 1, -1, 1, -1);
      assertThat(result.eigenvalues()).noneMatch(value -> value.isNaN());
    }
  }

  @ParameterizedTest
  @EnumSource
  void makesAnyNumberOfClustersOfThreeTriangles(Objective objective) {
    for (int k = 1; k <= 9; k++) {
      Clustering result = onEveryKernel(Graphs.separateCliques(3, 3), k, objective);
      assertThat(result.componentCount()).isEqualTo(3);
      assertThat(result.maxConductance() == 0).isEqualTo(k <= 3);
    }
  }

  @ParameterizedTest
  @EnumSource
  void warnsThatACompleteGraphHasNoStructure(Objective objective) {
    assertThat(onEveryKernel(Graphs.separateCliques(1, 8), 3, objective).warnings())
        .anyMatch(warning -> warning.contains("no clear 3-way structure"));
  }

  @ParameterizedTest
  @EnumSource
  void splitsARingOfCliquesAtEveryK(Objective objective) {
    Graph ring = Graphs.ringOfCliques(20, 5);
    for (int k = 1; k <= 40; k++) {
      Clustering result = onEveryKernel(ring, k, objective);
      if (k == 20) {
        assertPartition(result, node -> node / 5);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void findsAll128CliquesOfARing(Objective objective) {
    assertPartition(onEveryKernel(Graphs.ringOfCliques(128, 6), 128, objective), node -> node / 6);
  }

  @Test
  void admitsThatALongPathDidNotConvergeWithinFewIterations() {
    Options options = Options.clusters(2).maxIterations(50).build();
    for (Kernel kernel : Kernels.available()) {
      Clustering result = run(Graphs.path(100_000), options, 2, kernel);
      assertThat(result.didConverge()).isFalse();
      assertThat(result.warnings()).anyMatch(warning -> warning.contains("did not converge"));
      assertThat(result.conductanceLowerBound()).isNull();
    }
  }

  @ParameterizedTest
  @EnumSource
  void cutsAPathNearItsMiddle(Objective objective) {
    Clustering result = onEveryKernel(Graphs.path(3000), 2, objective);
    assertThat(result.didConverge()).isTrue();
    assertThat(result.clusters().get(0).size()).isBetween(1500, 1530);
    assertPartition(result, node -> node < result.clusterOf(0).size() ? 0 : 1);
  }

  @Test
  void cutsAPathOfAHundredThousandNodesNearItsMiddle() {
    Clustering result = onEveryKernel(Graphs.path(100_000), 2, Objective.PAPER);
    assertThat(result.didConverge()).isTrue();
    assertThat(result.clusters().get(0).size()).isBetween(50_000, 50_100);
  }

  @ParameterizedTest
  @EnumSource
  void cutsTheBridgeBetweenTwoStars(Objective objective) {
    GraphBuilder builder = new GraphBuilder(400).add(0, 200);
    for (int leaf = 1; leaf < 200; leaf++) {
      builder.add(0, leaf).add(200, 200 + leaf);
    }
    Clustering result = onEveryKernel(Graphs.build(builder), 2, objective);
    assertPartition(result, node -> node / 200);
    assertThat(result.clusters()).extracting(Cluster::representative).containsExactly(0, 200);
  }

  @ParameterizedTest
  @EnumSource
  void breaksTiesAlikeAtAnyConcurrency(Objective objective) {
    Graph torus = Graphs.torus(16);
    Options options = Runs.options(7, objective);
    assertSame(run(torus, options, 1, Kernels.best()), run(torus, options, 4, Kernels.plain()));
  }

  @ParameterizedTest
  @EnumSource
  void splitsABarbellIntoItsHalves(Objective objective) {
    Graph barbell = Graphs.build(Graphs.cliqueEdges(2, 10).add(9, 10));
    assertPartition(onEveryKernel(barbell, 2, objective), node -> node / 10);
  }

  @ParameterizedTest
  @EnumSource
  void ignoresTheDirectionOfEdges(Objective objective) {
    SplittableRandom random = new SplittableRandom(3);
    GraphBuilder forwards = new GraphBuilder(60);
    GraphBuilder backwards = new GraphBuilder(60);
    for (int edge = 0; edge < 200; edge++) {
      int a = random.nextInt(60);
      int b = random.nextInt(60);
      forwards.add(a, b);
      backwards.add(b, a);
    }
    assertSame(
        run(Graphs.build(forwards), 4, objective), run(Graphs.build(backwards), 4, objective));
  }

  @ParameterizedTest
  @EnumSource
  void clustersASingleEdge(Objective objective) {
    assertThat(onEveryKernel(Graphs.path(2), 1, objective).maxConductance()).isZero();
    Clustering split = onEveryKernel(Graphs.path(2), 2, objective);
    assertThat(split.maxConductance()).isOne();
    assertThat(split.eigenvalues()).hasSize(2);
    assertThat(split.gapRatio()).isNull();
  }

  @ParameterizedTest
  @EnumSource
  void givesTheSameClustersAtAnyScaleOfWeights(Objective objective) {
    // Too few blocks for k, so that refinement has many near-ties to break.
    Graph graph = new Planted(90, 60, 40).graph(2, 0.6);
    int[] expected = Runs.ids(run(graph, 5, objective));
    for (double factor : new double[] {1e-12, 1e12, 1e-200, 1e200}) {
      assertThat(Runs.ids(onEveryKernel(Runs.scaled(graph, factor), 5, objective)))
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource
  void findsCliquesWhoseWeightsSpanTwelveOrdersOfMagnitude(Objective objective) {
    GraphBuilder builder = new GraphBuilder(200);
    for (int node = 0; node < 200; node++) {
      for (int other = node / 40 * 40; other < node; other++) {
        builder.add(node, other, Math.pow(1000, node / 40) * 1e-6);
      }
      builder.add(node, (node + 40) % 200, 1e-6);
    }
    assertPartition(onEveryKernel(Graphs.build(builder), 5, objective), node -> node / 40);
  }

  @Test
  void splitsAHubWithAMillionNeighbors() {
    Graph star = Graphs.star(1_000_000);
    for (Kernel kernel : Kernels.available()) {
      // Refinement uses no kernel, so the slower one is spared it.
      Objective objective = kernel == Kernels.best() ? Objective.CONDUCTANCE : Objective.PAPER;
      Clustering result = run(star, Runs.options(2, objective), 2, kernel);
      assertThat(result.didConverge()).isTrue();
      assertThat(result.maxConductance()).isOne();
    }
  }
}
