package elli.pipeline;

import static elli.pipeline.Runs.assertPartition;
import static elli.pipeline.Runs.ids;
import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.testing.Graphs;
import elli.testing.Shared;
import elli.tools.data.Night;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Clusters that are carried from one night to the next. */
class KeepTest {
  @AutoClose private final Job job = Job.of(2);

  private static Options.Builder keeping(Keep keep, long[] seeds) {
    return Options.earlierCount(50).keep(keep).seeds(seeds);
  }

  @ParameterizedTest
  @MethodSource("elli.testing.Shared#referenceGraphs")
  void anUnchangedGraphMovesNoNodeAndAChangedOneHardlyAny(String name) {
    Graph graph = Shared.graph(name).toGraph();
    long[] seeds = Runs.seeds(run(graph, Shared.reference(name).k(), Objective.COMMUNITIES));
    assertThat(Runs.seeds(run(graph, keeping(Keep.MOST, seeds).build()))).isEqualTo(seeds);
    Night night = Night.after(graph, new SplittableRandom(1), job);
    assertThat(run(night.graph(), keeping(Keep.MOST, night.carry(seeds)).build()).movedCount())
        .isLessThanOrEqualTo(graph.nodeCount() / 100);
  }

  @ParameterizedTest
  @EnumSource(names = {"COMMUNITIES", "CONDUCTANCE"})
  void holdsStillAtAKThatIsTooHighAndUnderLimits(Objective objective) {
    Graph graph = new Planted(150, 100, 60).graph(6, 0.5);
    for (int maxSize : new int[] {65, Integer.MAX_VALUE}) {
      Options.Builder options = Options.clusters(5).objective(objective).maxClusterSize(maxSize);
      long[] seeds = Runs.seeds(run(graph, options.build()));
      assertThat(run(graph, options.keep(Keep.MOST).seeds(seeds).build()).movedCount()).isZero();
    }
  }

  @Test
  void holdsStillWhereSmallComponentsHaveJoinedATableOfSimilarities() {
    DrawnGraph drawn = new DrawnGraph(1577);
    long[] seeds = Runs.seeds(run(drawn.graph(), drawn.k(), Objective.COMMUNITIES));
    Clustering kept = run(drawn.graph(), keeping(Keep.MOST, seeds).build());
    assertThat(kept.movedCount()).isZero();
    assertThat(drawn.nmi(kept)).isGreaterThan(0.99);
  }

  @Test
  void followsAMergeAndASplitAndLeavesTheOthersTheirIds() {
    // Yesterday's clusters 10 and 11 are now one block, and 12 is two.
    Planted today = new Planted(200, 50, 50, 100, 100);
    long[] seeds = LongStream.range(0, 500).map(node -> 10 + node / 100).toArray();
    Clustering result = run(today.graph(6, 0.5), keeping(Keep.MOST, seeds).build());
    assertPartition(result, today::blockOf);
    assertThat(Arrays.copyOfRange(Runs.seeds(result), 300, 500))
        .isEqualTo(Arrays.copyOfRange(seeds, 300, 500));
    assertThat(result.movedCount()).isEqualTo(150);
    assertThat(result.eigenvalues()).isEmpty();
    assertThat(result.affinity(0)).isNaN();
    assertThat(result.conductanceLowerBound()).isNull();
  }

  @Test
  void aNodeWhoseEdgesAllLeadElsewhereMovesUnlessAllAreKept() {
    Planted planted = new Planted(100, 100);
    long[] seeds = LongStream.range(0, 200).map(node -> node == 7 ? 1 : node / 100).toArray();
    Graph graph = planted.graph(6, 0.2);
    assertPartition(run(graph, keeping(Keep.MOST, seeds).build()), planted::blockOf);
    assertThat(Runs.seeds(run(graph, keeping(Keep.ALL, seeds).build()))).isEqualTo(seeds);
  }

  @Test
  void reachesAnotherKByMergingOrSplittingWholeClusters() {
    Planted planted = new Planted(80, 80, 80, 80);
    Graph graph = planted.graph(6, 0.3);
    for (int size : new int[] {160, 8}) {
      long[] seeds = LongStream.range(0, 320).map(node -> node / size).toArray();
      assertPartition(
          run(graph, Options.clusters(4).keep(Keep.MOST).seeds(seeds).build()), planted::blockOf);
    }
  }

  @Test
  void aClusterThatHasVanishedLeavesAGapInTheIds() {
    long[] seeds = LongStream.range(0, 200).map(node -> node < 100 ? 0 : 2).toArray();
    Clustering result = run(new Planted(100, 100).graph(6, 0.3), keeping(Keep.MOST, seeds).build());
    assertThat(result.clusters()).extracting(Cluster::id).containsExactly(0L, 2L);
  }

  @ParameterizedTest
  @EnumSource(names = {"MOST", "ALL"})
  void assignsNewNodesAndKeepsTheIdOfOneThatLostItsEdges(Keep keep) {
    GraphBuilder builder = new GraphBuilder(13).add(4, 5).add(10, 7).add(10, 8).add(10, 0);
    IntStream.range(0, 10)
        .forEach(a -> IntStream.range(a / 5 * 5, a).forEach(b -> builder.add(a, b)));
    long[] seeds = {3, 3, 3, 3, -1, 8, 8, 8, 8, 8, -1, 3, -1};
    assertThat(ids(run(builder.build(job), keeping(keep, seeds).build())))
        .containsExactly(3, 3, 3, 3, 3, 8, 8, 8, 8, 8, 8, 3, -1);
  }

  @ParameterizedTest
  @EnumSource(names = {"MOST", "ALL"})
  void aFirstRunWithoutIdsClustersAfresh(Keep keep) {
    Planted planted = new Planted(60, 60, 60);
    long[] none = LongStream.generate(() -> -1).limit(180).toArray();
    Clustering result = run(planted.graph(6, 0.2), keeping(keep, none).build());
    assertPartition(result, planted::blockOf);
    assertThat(result.movedCount()).isZero();
  }

  @Test
  void anEarlierRepresentativeStaysOnlyWhileItIsAFairOne() {
    // Two wheels, whose centres are 0 and 20. Node 1 has a chord, and node 39 hangs on by one edge.
    GraphBuilder builder = new GraphBuilder(40).add(1, 10).add(5, 25).add(39, 20);
    IntStream.range(0, 39)
        .filter(node -> node % 20 > 0)
        .forEach(node -> builder.add(node, node / 20 * 20).add(node, node - 1));
    BitSet earlier = new BitSet();
    earlier.set(1);
    earlier.set(39);
    long[] seeds = LongStream.range(0, 40).map(node -> node / 20).toArray();
    assertThat(
            run(builder.build(job), keeping(Keep.MOST, seeds).seedRepresentatives(earlier).build())
                .clusters())
        .extracting(Cluster::representative)
        .containsExactly(1, 20);
  }

  @Test
  void refusesWhatCannotBeKept() {
    Graph graph = Graphs.ringOfCliques(2, 5);
    long[] seeds = {0, 0, 0, 0, 0, 0, 0, 1, 1, -1};
    assertThatThrownBy(() -> run(graph, Options.clusters(4).keep(Keep.ALL).seeds(seeds).build()))
        .isInstanceOf(ElliException.class)
        .hasMessageContaining("leaves the 2 earlier clusters as they are, but `k` is 4");
    assertThatThrownBy(() -> run(graph, keeping(Keep.ALL, seeds).maxClusterSize(6).build()))
        .hasMessageContaining("from 2 to 7 nodes, so they cannot have at most 6 nodes");
    assertThatThrownBy(() -> keeping(Keep.MOST, seeds).objective(Objective.PAPER).build())
        .hasMessageContaining("cannot `keep` earlier members");
  }
}
