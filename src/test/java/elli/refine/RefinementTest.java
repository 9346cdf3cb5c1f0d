package elli.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.Tally;
import elli.kernel.Kernels;
import elli.quality.Agreement;
import elli.quality.Scores;
import elli.refine.Coarsener.Hierarchy;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.testing.Graphs;
import elli.tools.data.PlantedGraph;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefinementTest {
  private static final Refinement.Length USUAL = new Refinement.Length(1, 1, 0);

  @AutoClose private final Job job = Job.of(2);

  private static int[] ones(Graph graph) {
    return IntStream.generate(() -> 1).limit(graph.nodeCount()).toArray();
  }

  private static int[] stripes(Graph graph, int k) {
    return IntStream.range(0, graph.nodeCount()).map(node -> node % k).toArray();
  }

  @Test
  void findsPlantedBlocksFromAMeaninglessStart() {
    PlantedGraph planted = new PlantedGraph(1200, 6, 16, 0.2, 1);
    Graph graph = planted.toGraph(job);
    int[] start = stripes(graph, 6);
    Evidence evidence = new Evidence(graph, ones(graph), 0, job);
    int[] found =
        Refinement.ofCommunities(evidence, job).search(List.of(start), 6, SizeLimits.NONE, USUAL);
    assertThat(Agreement.of(found, planted.truth(), job).accuracy()).isOne();
    assertThat(evidence.of(found)).isPositive();
    assertThat(evidence.of(start)).isNegative();
    assertThat(start).isEqualTo(stripes(graph, 6));
  }

  @Test
  void regroupingMovesWholeCommunities() {
    Graph ring = Graphs.ringOfCliques(12, 20);
    int[] lopsided = IntStream.range(0, 240).map(node -> Math.min(2, node / 40)).toArray();
    int[] found =
        Regrouping.of(new Evidence(ring, ones(ring), 0, job), lopsided, SizeLimits.NONE, 1);
    assertThat(IntStream.range(0, 240)).allMatch(node -> found[node] == found[node / 20 * 20]);
    assertThat(Pieces.of(ring, found, job).starts()).containsExactly(0, 80, 160, 240);
  }

  @Test
  void anIntersectionIsNumberedByFirstUse() {
    assertThat(Groups.intersection(new int[] {1, 0, 1, 0, 1, 2}, new int[] {0, 0, 3, 0, 0, 3}))
        .containsExactly(0, 1, 2, 1, 0, 3);
  }

  @Test
  void nodesWithVeryLightEdgesAreNotDrawnToTheLargerCluster() {
    GraphBuilder builder = new GraphBuilder(50);
    for (int node = 0; node < 50; node++) {
      for (int other = node < 40 ? 0 : 40; other < node; other++) {
        builder.add(node, other, node < 40 ? 1 : 1e-4);
      }
      builder.add(node, 0, 1e-4);
    }
    int[] cliques = IntStream.range(0, 50).map(node -> node / 40).toArray();
    Graph graph = builder.build(job);
    assertThat(
            Refinement.ofCommunities(new Evidence(graph, ones(graph), 0, job), job)
                .polish(cliques, 2, SizeLimits.NONE))
        .isEqualTo(cliques);
  }

  @Test
  void findsTheLowestConductanceOfARingOfCliques() {
    Graph ring = Graphs.ringOfCliques(24, 5);
    int[] found =
        Refinement.ofConductance(ring, ones(ring), job)
            .search(List.of(stripes(ring, 6)), 6, SizeLimits.NONE, USUAL);
    assertThat(Scores.of(ring, found, 6, job).maxConductance()).isEqualTo(2.0 / (4 * 22));
  }

  /** At degree 60, the first coarse levels do not fit and are skipped. */
  @ParameterizedTest
  @ValueSource(ints = {6, 60})
  void coarseLevelsKeepEveryClustersCutAndVolume(int degree) {
    PlantedGraph planted = new PlantedGraph(2000, 4, degree, 0.4, 2);
    Graph graph = planted.toGraph(job);
    Scores exact = Scores.of(graph, planted.truth(), 4, job);
    Work work = new Work(job);
    Hierarchy hierarchy =
        new Coarsener(
                FinestLevel.of(graph, ones(graph), true, job),
                SizeLimits.NONE,
                new SplittableRandom(1),
                work)
            .coarsen(planted.truth(), 4);
    assertThat(hierarchy.levels().get(hierarchy.levels().size() - 1).nodeCount()).isLessThan(100);
    Clusters finest =
        new Clusters(hierarchy.levels().get(0), planted.truth(), 4, ConductancePower.to(2), work);
    for (int depth = 0; depth < hierarchy.levels().size(); depth++) {
      int[] labels = hierarchy.lift(planted.truth(), depth);
      Clusters clusters =
          new Clusters(hierarchy.levels().get(depth), labels, 4, ConductancePower.to(2), work);
      for (int c = 0; c < 4; c++) {
        assertThat(clusters.cut(c) / clusters.volume(c))
            .isCloseTo(exact.conductance(c), within(1e-6));
        assertThat(clusters.population(c)).isCloseTo(finest.population(c), within(1e-9));
      }
    }
  }

  @Test
  void aLargeStarHasASmallLevelWithNodesToSpare() {
    Graph star = Graphs.star(50_000);
    Level finest = FinestLevel.of(star, ones(star), true, job);
    Hierarchy hierarchy =
        new Coarsener(finest, SizeLimits.NONE, new SplittableRandom(1), new Work(job))
            .coarsen(new int[star.nodeCount()], 2);
    assertThat(hierarchy.levels().get(1).nodeCount()).isBetween(16, 100);
  }

  @Test
  void patchesSuitOnlyAGraphWithoutShortCycles() {
    GraphBuilder shop = new GraphBuilder(20_000);
    for (int edge = 0; edge < 100_000; edge++) {
      shop.add(edge / 10, 10_000 + edge / 100 * 10 + edge % 10);
    }

    assertThat(patchesSuit(new PlantedGraph(20_000, 2, 10, 0.2, 1).toGraph(job))).isTrue();
    assertThat(patchesSuit(Graphs.ringOfCliques(2000, 10))).isFalse();
    assertThat(patchesSuit(shop.build(job))).isFalse();
  }

  private boolean patchesSuit(Graph graph) {
    Level level = FinestLevel.of(graph, ones(graph), false, job);
    return Patches.suit(level, new Tally(graph.nodeCount()), new SplittableRandom(1));
  }

  @Test
  void movesKeepTheSumsThatARecountGives() {
    Graph graph = new PlantedGraph(200, 4, 10, 0.3, 3).toGraph(job);
    Level level = FinestLevel.of(graph, ones(graph), false, job);
    Cost cost = DescriptionLength.of(level, new Work(job));
    int[] labels = IntStream.range(0, 200).map(node -> node % 4).toArray();
    Clusters clusters = new Clusters(level, labels, 4, cost, new Work(job));
    SplittableRandom random = new SplittableRandom(4);
    for (int move = 0; move < 500; move++) {
      int node = random.nextInt(200);
      clusters.move(node, (labels[node] + 1 + random.nextInt(3)) % 4);
    }
    Clusters recount = new Clusters(level, labels, 4, cost, new Work(job));
    assertThat(cost.score(clusters)).isCloseTo(cost.score(recount), within(1e-9));
    for (int node = 0; node < 200; node++) {
      assertThat(clusters.leaving(node)).isCloseTo(recount.leaving(node), within(1e-9));
    }
  }

  @Test
  void logarithmAgreesWithTheLibrarys() {
    for (double x = 1e-70; x < 1e70; x *= 1.0371) {
      assertThat(Logarithm.log(x)).isCloseTo(StrictMath.log(x), within(1e-13));
    }
  }

  @Test
  void stopsAtTheFirstCheckAfterItIsToldTo() {
    Graph torus = Graphs.torus(100);
    AtomicInteger checks = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public void checkStop() {
            if (checks.incrementAndGet() >= 100) {
              throw new CancellationException();
            }
          }
        };
    try (Job stopping = new Job(2, Kernels.best(), monitor)) {
      Refinement refinement = Refinement.ofConductance(torus, ones(torus), stopping);
      assertThatThrownBy(
              () -> refinement.search(List.of(stripes(torus, 8)), 8, SizeLimits.NONE, USUAL))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(checks.get()).isBetween(100, 99 + Search.ISLANDS);
  }
}
