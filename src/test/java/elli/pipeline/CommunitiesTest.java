package elli.pipeline;

import static elli.pipeline.Runs.assertPartition;
import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.quality.Structure;
import elli.runtime.Job;
import elli.testing.Graphs;
import elli.testing.Shared;
import elli.tools.data.PlantedGraph;
import elli.tools.data.PublishedGraph;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default objective, on the kinds of graph that mislead a simpler cost. */
class CommunitiesTest {
  @AutoClose private final Job job = Job.of(2);

  @Test
  void recoversSeparatedBlocksAndKeepsUpWithThePaperOnDrawnGraphs() {
    for (long seed = 1000; seed < 1060; seed++) {
      DrawnGraph drawn = new DrawnGraph(seed);
      double paper = drawn.nmi(run(drawn.graph(), drawn.k(), Objective.PAPER));
      assertThat(drawn.nmi(run(drawn.graph(), drawn.k(), Objective.COMMUNITIES)))
          .as(drawn.toString())
          .isGreaterThan(Math.max(paper - 0.02, drawn.isWellSeparated() ? 0.97 : 0));
    }
  }

  /** Without regrouping it is 0.65. */
  @Test
  void groupsTheRegionsOfAirportsIntoContinents() {
    PublishedGraph airports = Shared.graph("air-routes").prepared();
    assertThat(Runs.nmi(run(airports.toGraph(), 6, Objective.COMMUNITIES), airports.classes()))
        .isGreaterThan(0.7);
  }

  @Test
  void faintBlocksStayWholeWhereKIsFewer() {
    PlantedGraph planted = new PlantedGraph(4000, 20, 16, 0.6, 1);
    Clustering result = run(planted.toGraph(job), 10, Objective.COMMUNITIES);
    assertThat(Runs.nmi(result, planted.truth())).isGreaterThan(0.65);
  }

  /** Each seed needs the rule that it names, and is far off without it. */
  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "1683, small blocks reach further than their degrees say",
    "1447, the flattest scale offers a partition",
    "1084, a split that pays may be small",
    "1577, guests do not thin their cluster"
  })
  void recoversUnevenBlocks(long seed, String rule) {
    DrawnGraph drawn = new DrawnGraph(seed);
    assertThat(drawn.nmi(run(drawn.graph(), drawn.k(), Objective.COMMUNITIES)))
        .as(rule)
        .isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(longs = {1017, 1092, 1120, 1316, 1317, 1328})
  void autoCountsNoHubOrLoneNodeAsACluster(long seed) {
    DrawnGraph drawn = new DrawnGraph(seed);
    assertThat(run(drawn.graph(), Options.auto(50).build()).clusters()).hasSize(drawn.k());
  }

  /** A multilevel run alone finds two, five and five of these five, eight and seven blocks. */
  @ParameterizedTest
  @ValueSource(longs = {1084, 1493, 1135})
  void autoCountsLightBlocksBesideAHeavyOne(long seed) {
    DrawnGraph drawn = new DrawnGraph(seed);
    Clustering result = run(drawn.graph(), Options.auto(50).build());
    assertThat(result.clusters()).hasSize(drawn.k());
    assertThat(drawn.nmi(result)).isGreaterThan(0.97);
  }

  /** So many clusters go to stray pairs that a quarter of an even share is under one node. */
  @Test
  void aLoneNodeIsASmallClusterAmongTinyOnesToo() {
    DrawnGraph drawn = new DrawnGraph(1139);
    assertThat(drawn.nmi(run(drawn.graph(), 16, Objective.COMMUNITIES))).isGreaterThan(0.97);
  }

  @ParameterizedTest
  @CsvSource({"3, 4, 0.5, 0", "4, 40, 0.8, 0.1", "5, 30, 0.899, 0.001"})
  void findsTheGroupsOfATableOfSimilarities(int k, int size, double across, double spread) {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(k * size);
    for (int a = 0; a < k * size; a++) {
      for (int b = 0; b < a; b++) {
        builder.add(
            a, b, (a / size == b / size ? 0.9 : across) + spread * (random.nextDouble() - 0.5));
      }
    }
    Graph graph = builder.build(job);
    assertPartition(run(graph, k, Objective.COMMUNITIES), node -> node / size);
    Clustering chosen = run(graph, Options.auto(50).build());
    assertPartition(chosen, node -> node / size);
    assertThat(chosen.structure()).isEqualTo(Structure.CLEAR);
    assertThat(chosen.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0, 0", "0.8, 0, 0", "0.8, 4, 0", "0.1, 0, 1", "0.5, 0, 20"})
  void looksInsideDensePartsThatHardlyTouch(double across, int strayPairs, int links) {
    SplittableRandom random = new SplittableRandom(1);
    int[] groups = IntStream.range(0, 105).map(node -> node / 15).toArray();
    GraphBuilder builder = new GraphBuilder(105 + 2 * strayPairs);
    for (int a = 0; a < 105; a++) {
      for (int b = a < 75 ? 0 : 75; b < a; b++) {
        builder.add(a, b, (groups[a] == groups[b] ? 0.9 : across) + 0.05 * random.nextDouble());
      }
    }
    IntStream.range(0, links).forEach(link -> builder.add(3 * link, 75 + link, 0.05));
    IntStream.range(0, strayPairs).forEach(pair -> builder.add(105 + 2 * pair, 106 + 2 * pair));
    Graph graph = builder.build(job);
    for (Options.Builder options : List.of(Options.clusters(7), Options.auto(50))) {
      assertThat(Runs.nmi(run(graph, options.build()), groups)).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void smallCliquesApartLeaveTheClustersToTheBlocksOfAGiant() {
    PlantedGraph giant = new PlantedGraph(10_000, 20, 10, 0.2, 1);
    GraphBuilder builder = new GraphBuilder(11_500);
    giant.forEachEdge(builder::add);
    for (int node = 0; node < 1500; node++) {
      for (int other = node / 60 * 60; other < node; other++) {
        builder.add(10_000 + node, 10_000 + other);
      }
    }
    Graph graph = builder.build(job);
    for (Options.Builder options : List.of(Options.clusters(20), Options.auto(50))) {
      Clustering result = run(graph, options.build());
      assertThat(Runs.nmi(result, giant.truth())).isGreaterThan(0.98);
      assertThat(result.maxConductance()).isGreaterThanOrEqualTo(result.conductanceLowerBound());
      assertThat(result.warnings())
          .singleElement()
          .asString()
          .contains("25 small components joined");
    }
  }

  @Test
  void aComponentGetsItsOwnClusterWhereTheOthersHaveNoUseForIt() {
    Planted planted = new Planted(600, 600, 40);
    Clustering result = run(planted.graph(6, 0), 3, Objective.COMMUNITIES);
    assertPartition(result, planted::blockOf);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void islandsJoinWholeWhenTheAdviceToIncludeThemIsFollowed() {
    GraphBuilder builder = new GraphBuilder(98).add(9, 10).add(19, 20);
    for (int node = 0; node < 90; node++) {
      for (int other = node < 30 ? node / 10 * 10 : node % 30;
          other < Math.min(node, node % 30 + 1);
          other++) {
        builder.add(node, other);
      }
    }
    IntStream.range(45, 49).forEach(pair -> builder.add(2 * pair, 2 * pair + 1));
    Graph graph = builder.build(job);
    assertThat(run(graph, 3, Objective.COMMUNITIES).warnings())
        .singleElement()
        .asString()
        .contains("`minComponentSize` to 1");
    Clustering result = run(graph, Options.clusters(3).minComponentSize(1).build());
    int[] groups = IntStream.range(0, 90).map(node -> node % 30 / 10).toArray();
    assertThat(Runs.nmi(result, groups)).isCloseTo(1, within(1e-9));
    assertThat(result.clusters()).extracting(Cluster::size).containsExactly(34, 32, 32);
  }

  @Test
  void saysFirstThatManyComponentsAreTheStructureAndGivesTheCall() {
    Graph graph = Graphs.separateCliques(400, 4);
    assertThat(run(graph, Options.auto(50).build()).warnings().get(0))
        .contains("components are its structure", "{k: 400, minComponentSize: 1}");
    assertPartition(
        run(graph, Options.clusters(400).minComponentSize(1).build()), node -> node / 4);
  }

  @Test
  void aHubThatEveryNodeUsesRepresentsNoCluster() {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(84);
    for (int node = 0; node < 80; node++) {
      for (int other = node / 20 * 20; other < node; other++) {
        builder.add(node, other, random.nextDouble() < 0.3 ? 1 : 0);
      }
      builder.add(node, 80).add(node, 81).add(node, 82).add(node, 83);
    }
    assertThat(run(builder.build(job), 4, Objective.COMMUNITIES).clusters())
        .extracting(cluster -> cluster.representative() / 20)
        .containsExactlyInAnyOrder(0, 1, 2, 3);
  }

  /** If the hubs' edges count, these are at 0.35 or less. */
  @ParameterizedTest
  @ValueSource(longs = {2998, 3324, 3549, 3899})
  void hubsThatAreCommonToAllBlocksDoNotShapeTheClusters(long seed) {
    DrawnGraph drawn = new DrawnGraph(seed);
    assertThat(drawn.nmi(run(drawn.graph(), drawn.k(), Objective.COMMUNITIES))).isGreaterThan(0.7);
  }

  @Test
  void hubsAreHeardWhereTheyAreAllThatShowsTheGroups() {
    SplittableRandom random = new SplittableRandom(1);
    int[] groups = IntStream.range(0, 2000).map(node -> node % 4).toArray();
    GraphBuilder builder = new GraphBuilder(2012);
    for (int node = 0; node < 2000; node++) {
      for (int hub = 2000 + groups[node]; hub < 2012; hub += 4) {
        builder.add(node, hub);
      }
      builder.add(random.nextInt(2000), random.nextInt(2000));
    }
    assertThat(Runs.nmi(run(builder.build(job), Options.auto(50).build()), groups))
        .isGreaterThan(0.9);
  }

  @ParameterizedTest
  @CsvSource({"lesmis, 7", "air-routes, 6", "email-eu-core, 42", "power-grid, 5"})
  void everyClusterOfARealGraphIsConnectedAndHasSeveralNodes(String name, int k) {
    Graph graph = Shared.graph(name).prepared().toGraph();
    Clustering result = run(graph, k, Objective.COMMUNITIES);
    assertThat(Runs.pieces(graph, result)).isEqualTo(k);
    assertThat(result.clusters()).allMatch(cluster -> cluster.size() > 1);
  }

  @Test
  void saysWhenKIsMoreThanTheGraphHas() {
    assertThat(run(new Planted(100, 100, 100).graph(8, 0.2), 5, Objective.COMMUNITIES).warnings())
        .singleElement()
        .asString()
        .contains("evidence for only 3 clusters");
  }

  @Test
  void copiesShareTheirOriginalsClusterAndChangeNothingElse() {
    GraphBuilder builder = new GraphBuilder(504).add(0, 1).add(2, 3).add(1, 3, 0.2).add(0, 3, 0.1);
    int[] originals = IntStream.range(0, 504).map(node -> node < 4 ? node : 1).toArray();
    PropertyGraph input = PropertyGraph.of(builder.build(job)).withCopies(originals);
    Clustering result = Elli.clusterMembers(() -> input, Options.clusters(2).build(), job);
    assertPartition(result, node -> originals[node] / 2);
    assertThat(result.clusters()).extracting(Cluster::size).containsExactly(502, 2);
    assertThat(result.componentCount()).isOne();
    assertThat(result.unassignedCount()).isZero();
  }
}
