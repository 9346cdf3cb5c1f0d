package elli.pipeline;

import static elli.pipeline.Runs.ids;
import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.kernel.Kernels;
import elli.runtime.Job;
import elli.testing.Graphs;
import elli.testing.Shared;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LevelsTest {
  @AutoClose private final Job job = Job.of(2);

  /** Five groups of eight blocks of 25 nodes. */
  private Graph twoLevels() {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(1000);
    for (int node = 0; node < 1000; node++) {
      for (int span :
          new int[] {25, 25, 25, 25, 25, 25, 25, 25, 200, 200, node % 3 == 0 ? 1000 : 25}) {
        int other = node / span * span + random.nextInt(span);
        builder.add(node, other, other == node ? 0 : 1);
      }
    }
    return builder.build(job);
  }

  private static long[][] levels(Clustering result) {
    long[][] levels = new long[result.levelCount()][result.nodeCount()];
    Map<List<Long>, Long> parents = new HashMap<>();
    for (int node = 0; node < result.nodeCount(); node++) {
      long[] path = result.path(node);
      assertThat(path).hasSize(levels.length).endsWith(result.clusterOf(node).id());
      for (int level = 0; level < levels.length; level++) {
        levels[level][node] = path[level];
        long parent = level == 0 ? 0 : path[level - 1];
        assertThat(parents.computeIfAbsent(List.of((long) level, path[level]), id -> parent))
            .isEqualTo(parent);
      }
    }
    return levels;
  }

  private static void assertBlocksOf(int size, long[] ids) {
    assertThat(LongStream.of(ids).distinct()).hasSize(ids.length / size);
    assertThat(IntStream.range(0, ids.length))
        .allMatch(node -> ids[node] == ids[node / size * size]);
  }

  @Test
  void aListOfKAndAHierarchyBothRecoverTwoPlantedLevels() {
    for (Options.Builder options :
        List.of(Options.levels(5, 40), Options.clusters(5).hierarchy(true))) {
      long[][] levels = levels(run(twoLevels(), options.build()));
      assertThat(levels).hasNumberOfRows(2);
      assertBlocksOf(200, levels[0]);
      assertBlocksOf(25, levels[1]);
    }
  }

  @Test
  void levelsNestWithExactlyTheirCountsWhereTheGraphHasNone() {
    assertThat(Arrays.stream(levels(run(Graphs.torus(12), Options.levels(1, 4, 5, 7).build()))))
        .extracting(ids -> LongStream.of(ids).distinct().count())
        .containsExactly(1L, 4L, 5L, 7L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lesmis", "cora", "email-eu-core"})
  void aCapLeavesNoLargerClusterNorALoneNodeThatANeighbourHadRoomFor(String name) {
    Graph graph = Shared.graph(name).prepared().toGraph();
    Options.Builder options = Options.clusters(4).hierarchy(true).maxClusterSize(10);
    Clustering result = run(graph, options.build());
    assertThat(result.clusters()).allMatch(cluster -> cluster.size() <= 10);
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (result.clusterOf(node).size() == 1) {
        assertThat(Arrays.stream(graph.targets(), graph.offsets()[node], graph.offsets()[node + 1]))
            .allMatch(neighbor -> result.clusterOf(neighbor).size() == 10);
      }
    }
    long[][] levels = levels(result);
    assertThat(LongStream.of(levels[0]).distinct()).hasSize(4);
    Runs.assertSame(run(graph, options.build(), 1, Kernels.plain()), result);
    assertThat(levels(run(graph, options.keep(Keep.MOST).seedLevels(levels).build())))
        .isDeepEqualTo(levels);
  }

  @Test
  void aStarIsCutToTheCapInOneStep() {
    Clustering result =
        run(Graphs.star(199), Options.clusters(1).hierarchy(true).maxClusterSize(10).build());
    assertThat(result.levelCount()).isEqualTo(2);
    assertThat(result.clusters()).hasSize(20);
  }

  @ParameterizedTest
  @EnumSource
  void everyLevelKeepsItsIds(Keep keep) {
    long[][] seeds = {
      LongStream.range(0, 1000).map(node -> 70 - node / 200).toArray(),
      LongStream.range(0, 1000).map(node -> 900 - node / 25).toArray()
    };
    for (Options.Builder options :
        List.of(Options.levels(5, 40), Options.clusters(5).hierarchy(true))) {
      assertThat(levels(run(twoLevels(), options.keep(keep).seedLevels(seeds).build())))
          .isDeepEqualTo(seeds);
      assertThat(levels(run(twoLevels(), options.seeds(seeds[1]).build()))[1]).isEqualTo(seeds[1]);
    }
  }

  @Test
  void refusesLevelsThatDoNotRiseOrAreAskedForTwice() {
    assertThatThrownBy(() -> Options.levels(5, 5)).hasMessageContaining("must rise");
    assertThatThrownBy(() -> Options.levels(2, 5).hierarchy(true).build())
        .hasMessageContaining("one of the two");
  }
}
