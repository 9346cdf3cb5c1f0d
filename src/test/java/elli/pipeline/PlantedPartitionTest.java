package elli.pipeline;

import static elli.pipeline.Runs.assertPartition;
import static elli.pipeline.Runs.ids;
import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Graph;
import elli.grouping.Grouping;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class PlantedPartitionTest {
  static List<Planted> partitions() {
    return List.of(
        new Planted(100, 100),
        new Planted(80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80),
        new Planted(1000, 200, 40),
        new Planted(3000, 40),
        new Planted(2000, 500, 100, 30, 15));
  }

  @ParameterizedTest
  @MethodSource("partitions")
  void everyObjectiveRecoversWellSeparatedBlocks(Planted planted) {
    Graph graph = planted.graph(8, 0.2);
    for (Objective objective : Objective.values()) {
      Clustering result = Runs.onEveryKernel(graph, planted.count(), objective);
      assertPartition(result, planted::blockOf);
      assertThat(result.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("partitions")
  void autoFindsThePlantedK(Planted planted) {
    assertPartition(run(planted.graph(8, 0.2), Options.auto(20).build()), planted::blockOf);
  }

  @ParameterizedTest
  @MethodSource("partitions")
  void seedsKeepTheirIdsWhenOnePercentOfTheEdgesChange(Planted planted) {
    int[] before = ids(run(planted.graph(8, 0.2), planted.count(), Objective.COMMUNITIES));
    long[] seeds = Arrays.stream(before).mapToLong(id -> 1000 - 7L * id).toArray();
    Clustering after =
        run(planted.rewired(8, 0.2, 0.01), Options.clusters(planted.count()).seeds(seeds).build());
    assertThat(Arrays.stream(ids(after)).asLongStream().toArray()).isEqualTo(seeds);
  }

  @ParameterizedTest
  @EnumSource
  void everyGroupingRecoversWellSeparatedBlocks(Grouping grouping) {
    Planted planted = new Planted(150, 100, 60, 40);
    Options options = Options.clusters(4).objective(Objective.PAPER).grouping(grouping).build();
    assertPartition(run(planted.graph(8, 0.2), options), planted::blockOf);
  }

  @Test
  void communitiesRepairsNoisyUnequalBlocksWithoutCuttingUpTheLargest() {
    Planted planted = new Planted(2000, 200, 40);
    Graph graph = planted.rewired(8, 0.2, 0.12);
    assertPartition(run(graph, 3, Objective.COMMUNITIES), planted::blockOf);
  }

  @Test
  void communitiesSplitsOneBlockWhenKIsOneTooHigh() {
    Clustering result = run(new Planted(100, 100, 100).graph(8, 0.2), 4, Objective.COMMUNITIES);
    assertThat(result.clusters())
        .extracting(Cluster::size)
        .startsWith(100, 100)
        .allMatch(size -> size > 10);
  }

  @Test
  void communitiesMakesLargePartsOfAGraphWithoutStructure() {
    Clustering result = run(new Planted(1500).graph(4, 0), 3, Objective.COMMUNITIES);
    assertThat(result.clusters()).allMatch(cluster -> cluster.size() > 150);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("no clear 3-way structure"));
  }
}
