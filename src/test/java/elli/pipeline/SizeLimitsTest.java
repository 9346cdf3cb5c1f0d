package elli.pipeline;

import static elli.pipeline.Runs.assertPartition;
import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.graph.Graph;
import elli.model.Effort;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.testing.Graphs;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SizeLimitsTest {
  enum Mode {
    COMMUNITIES,
    CONDUCTANCE,
    FAST,
    AUTO,
    KEPT,
    LISTED,
    HIERARCHY
  }

  @Property(tries = 200, seed = "3", shrinking = ShrinkingMode.OFF)
  void limitsHoldOrTheCallIsRefusedBeforeItComputes(
      @ForAll PipelinePropertiesTest.Shape shape,
      @ForAll @IntRange(min = 8, max = 90) int nodes,
      @ForAll @IntRange(min = 2, max = 7) int k,
      @ForAll Mode mode,
      @ForAll long seed) {
    Graph graph = PipelinePropertiesTest.graph(shape, nodes, seed);
    SplittableRandom random = new SplittableRandom(seed);
    int even = (int) IntStream.range(0, nodes).filter(node -> graph.degree(node) > 0).count() / k;
    int min = Math.max(1, random.nextBoolean() ? 1 : even - random.nextInt(3));
    int max = Math.max(mode == Mode.HIERARCHY ? 2 * min - 1 : min, even + random.nextInt(3));
    Options.Builder builder =
        switch (mode) {
          case COMMUNITIES -> Options.clusters(k);
          case CONDUCTANCE -> Options.clusters(k).objective(Objective.CONDUCTANCE);
          case FAST -> Options.clusters(k).effort(Effort.FAST);
          case AUTO -> Options.auto(2);
          case KEPT ->
              Options.clusters(k).keep(Keep.MOST).seeds(random.longs(nodes, -1, 5).toArray());
          case LISTED -> Options.levels(k - 1, k);
          case HIERARCHY -> Options.clusters(2).hierarchy(true);
        };
    Options options = builder.minComponentSize(1).minClusterSize(min).maxClusterSize(max).build();
    try (Job job = Job.of(2)) {
      try {
        Clustering result = Elli.cluster(graph, options, job);
        assertThat(result.clusters())
            .allSatisfy(each -> assertThat(each.size()).isBetween(min, max));
      } catch (ElliException refusal) {
        assertThat(refusal).hasMessageMatching(".*(do not fit|but there (is|are) only).*");
        assertThat(job.stageMillis()).isEmpty();
      }
    }
  }

  @Test
  void aRefusalGivesTheRangeOfKThatFits() {
    Graph path = Graphs.path(100);
    assertThatThrownBy(
            () -> run(path, Options.clusters(3).minClusterSize(10).maxClusterSize(30).build()))
        .hasMessage(
            "100 nodes do not fit into 3 clusters of 10 to 30 nodes. These limits need a `k` from 4"
                + " to 10.");
    assertThatThrownBy(
            () -> run(path, Options.auto(50).minClusterSize(40).maxClusterSize(45).build()))
        .hasMessageContaining("No k meets these limits");
    assertThatThrownBy(
            () -> Options.clusters(3).objective(Objective.PAPER).maxClusterSize(9).build())
        .hasMessageContaining("'paper'");
  }

  @Test
  void limitsThatTheBlocksMeetLeaveThemWhole() {
    Planted planted = new Planted(100, 100, 100, 100);
    for (Options.Builder options : List.of(Options.clusters(4), Options.auto(2))) {
      Clustering result = run(planted.graph(6, 0.3), options.maxClusterSize(100).build());
      assertPartition(result, planted::blockOf);
      assertThat(result.warnings()).isEmpty();
    }
  }

  @Test
  void limitsOutrankConnectednessWithAWarning() {
    Clustering result = run(Graphs.star(39), Options.clusters(4).maxClusterSize(10).build());
    assertThat(result.clusters()).extracting(Cluster::size).containsOnly(10);
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("not connected: the size limits");
  }

  @Test
  void cutsATorusIntoEvenPartsAboutAsWellAsSquaresDo() {
    Options options =
        Options.clusters(9).objective(Objective.CONDUCTANCE).maxClusterSize(103).build();
    assertThat(run(Graphs.torus(30), options).maxConductance()).isLessThan(1.2 * 40 / 400);
  }
}
