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
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default objective, on the kinds of graph that mislead a simpler cost. */
class CommunitiesTest {
  @AutoClose private final Job job = Job.of(2);

  @Test
  void recoversSeparatedBlocksAndLeadsThePaperOnDrawnGraphs() {
    DoubleSummaryStatistics separated = new DoubleSummaryStatistics();
    DoubleSummaryStatistics lead = new DoubleSummaryStatistics();
    DoubleSummaryStatistics chosen = new DoubleSummaryStatistics();
    for (long seed = 1000; seed < 1060; seed++) {
      DrawnGraph drawn = new DrawnGraph(seed);
      double found = drawn.nmi(run(drawn.graph(), drawn.k(), Objective.COMMUNITIES));
      lead.accept(found - drawn.nmi(run(drawn.graph(), drawn.k(), Objective.PAPER)));
      chosen.accept(drawn.nmi(run(drawn.graph(), Options.auto().build())));
      if (drawn.isWellSeparated()) {
        separated.accept(found);
      }
    }
    assertThat(separated.getMin()).isGreaterThan(0.97);
    assertThat(lead.getMin()).isGreaterThan(-0.05);
    assertThat(lead.getAverage()).isGreaterThan(0.05);
    assertThat(chosen.getAverage()).isGreaterThan(0.94);
  }

  @Test
  void danglingCliquesLeaveTheClustersToFaintBlocks() {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(8400);
    for (int node = 0; node < 6000; node++) {
      builder.add(node, node / 1500 * 1500 + random.nextInt(1500));
      builder.add(node, node / 1500 * 1500 + random.nextInt(1500));
      for (int edge = 0; edge < 2 + node % 2; edge++) {
        builder.add(node, random.nextInt(6000));
      }
    }
    for (int node = 6000; node < 8400; node++) {
      for (int other = node / 6 * 6; other < node; other++) {
        builder.add(node, other);
      }
      builder.add(node, random.nextInt(6000), node % 6 == 0 ? 1 : 0);
    }
    Clustering result = run(builder.build(job), 4, Objective.COMMUNITIES);

    assertThat(result.clusters()).allMatch(cluster -> cluster.size() > 1200);
    assertThat(Runs.nmi(result, IntStream.range(0, 6000).map(node -> node / 1500).toArray()))
        .isGreaterThan(0.15);
  }

  @Test
  void autoGivesEachOfManyComponentsOrCliquesACluster() {
    assertPartition(run(Graphs.separateCliques(400, 4), Options.auto().build()), node -> node / 4);
    assertPartition(run(Graphs.ringOfCliques(80, 5), Options.auto().build()), node -> node / 5);
    assertPartition(run(Graphs.ringOfCliques(2, 3), Options.auto().build()), node -> node / 3);
  }

  @Test
  void saysThatMaxKWasTheLimitAndWhatTheDataHas() {
    Clustering result = run(Graphs.separateCliques(400, 4), Options.auto(50).build());

    assertThat(result.clusters()).hasSize(50);
    assertThat(result.warnings().get(0)).contains("400 clusters", "`maxK`");
  }

  @Test
  void faintBlocksStayWholeWhereKIsFewer() {
    PlantedGraph planted = new PlantedGraph(4000, 20, 16, 0.6, 1);
    Clustering result = run(planted.toGraph(job), 10, Objective.COMMUNITIES);
    assertThat(Runs.nmi(result, planted.truth())).isGreaterThan(0.65);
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
    Clustering chosen = run(graph, Options.auto().build());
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
    Clustering given = run(graph, 20, Objective.COMMUNITIES);
    Clustering chosen = run(graph, Options.auto().build());

    assertThat(Runs.nmi(given, giant.truth())).isGreaterThan(0.98);
    assertThat(given.warnings()).singleElement().asString().contains("25 small components joined");
    assertThat(Runs.nmi(chosen, giant.truth())).isGreaterThan(0.98);
    assertThat(chosen.clusters()).hasSize(45);
    assertThat(chosen.warnings()).isEmpty();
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
