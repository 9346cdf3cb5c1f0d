package elli.model;

import static elli.model.Runs.SAME;
import static elli.model.Runs.cluster;
import static elli.model.Runs.ids;
import static elli.model.Runs.nmi;
import static elli.model.Runs.sizes;
import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.PropertyGraph;
import elli.pipeline.Clustering;
import elli.pipeline.Options;
import elli.quality.Structure;
import elli.runtime.Job;
import elli.tools.data.LabelledGraph;
import elli.tools.data.PlantedMembers;
import elli.tools.data.PublishedGraph.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThroughTest {
  private static LabelledGraph shop(int customers, int segments, double noise, long seed) {
    return PlantedMembers.even(customers, segments, seed)
        .addPurchases(240, 12, noise, SAME)
        .build();
  }

  @Test
  void findsSegmentsDespiteAProductThatAllBuy() {
    LabelledGraph shop = shop(600, 6, 0.3, 1);
    Clustering result = cluster(shop);
    assertThat(nmi(result, shop)).isGreaterThan(0.97);
    assertThat(result.structure()).isEqualTo(Structure.CLEAR);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6})
  void followsAnyNumberOfSteps(int steps) {
    PlantedMembers planted = PlantedMembers.even(300, 4, 2);
    int last = 0;
    for (int step = 0; step < steps; step++) {
      int first = planted.addKind(300);
      for (int member = 0; member < 300; member++) {
        planted.addEdge(last + member, first + member);
      }
      last = first;
    }
    int buyers = last;
    assertThat(nmi(planted.addPurchases(80, 10, 0.2, member -> buyers + member).build()))
        .isGreaterThan(0.97);
  }

  @Test
  void followsRelationshipsBetweenTheMembersOwnAccounts() {
    LabelledGraph direct = PlantedMembers.even(400, 4, 3).addRelationships(8, 0.15, SAME).build();
    List<Edge> edges = new ArrayList<>();
    IntStream.range(0, 400).forEach(member -> edges.add(new Edge(member, 400 + member, 1)));
    direct.edges().forEach(e -> edges.add(new Edge(400 + e.source(), 400 + e.target(), 1)));
    assertThat(nmi(new LabelledGraph(direct.classes(), new int[400], edges, List.of())))
        .isGreaterThan(0.95);
  }

  @Test
  void countsDirectRelationshipsBesideWhatIsReached() {
    int[] classes = IntStream.range(0, 400).map(member -> member % 4).toArray();
    int[] halves = Arrays.stream(classes).map(each -> each / 2).toArray();
    LabelledGraph shop = new PlantedMembers(halves, 4).addPurchases(60, 12, 0.1, SAME).build();
    List<Edge> edges = new ArrayList<>(shop.edges());
    edges.addAll(
        new PlantedMembers(classes, 5).addRelationships(6, 0.1, c -> c % 2).build().edges());
    assertThat(nmi(new LabelledGraph(classes, shop.kinds(), edges, List.of()))).isGreaterThan(0.9);
  }

  @Test
  void keepsASmallSegmentBesideALargeOne() {
    int[] classes = IntStream.range(0, 1100).map(m -> m < 1000 ? 0 : m < 1080 ? 1 : 2).toArray();
    assertThat(nmi(new PlantedMembers(classes, 6).addPurchases(90, 12, 0.1, SAME).build()))
        .isGreaterThan(0.95);
  }

  @Test
  void readsWeightsWhereEveryoneReachesEverything() {
    PlantedMembers planted = PlantedMembers.even(90, 3, 7);
    planted.addKind(9);
    Random random = new Random(7);
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < 90 * 9; i++) {
      double spent = (i / 9 % 3 == i % 3 ? 5 : 1) * (1 + random.nextDouble());
      edges.add(new Edge(i / 9, 90 + i % 9, spent));
    }
    assertThat(nmi(planted.build().withEdges(edges))).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e12})
  void ignoresTheScaleOfWeights(double scale) {
    LabelledGraph shop = shop(300, 4, 0.7, 8);
    List<Edge> scaled =
        shop.edges().stream().map(e -> new Edge(e.source(), e.target(), scale)).toList();
    assertThat(ids(cluster(shop.withEdges(scaled)))).isEqualTo(ids(cluster(shop)));
  }

  @ParameterizedTest
  @ValueSource(ints = {90, 1200})
  void cutsRandomPurchasesIntoUsefulSizesAndSaysThatTheyHaveNoStructure(int customers) {
    Clustering result = cluster(shop(customers, 6, 1, 9));
    assertThat(result.structure()).isEqualTo(Structure.NONE);
    assertThat(IntStream.of(sizes(result)))
        .allMatch(s -> s >= customers / 24 && s <= 0.4 * customers);
  }

  @Test
  void seesNoStructureInTheTagsOfRandomPurchases() {
    PlantedMembers planted = PlantedMembers.even(600, 4, 10).addPurchases(100, 6, 1, SAME);
    int firstTag = planted.addKind(300);
    Random random = new Random(10);
    for (int i = 0; i < 100 * 12; i++) {
      planted.addEdge(600 + i / 12, firstTag + random.nextInt(300));
    }
    assertThat(cluster(planted.build()).structure()).isEqualTo(Structure.NONE);
  }

  @Test
  void spendsSpareClustersOnGroupsOfUsefulSize() {
    Clustering result = cluster(shop(600, 3, 0.1, 11), Options.clusters(7));
    assertThat(IntStream.of(sizes(result))).hasSize(7).allMatch(size -> size >= 600 / 28);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7, 20})
  void choosesThePlantedNumberOfSegments(int segments) {
    assertThat(cluster(shop(60 * segments, segments, 0.15, 12), Options.auto(50)).clusters())
        .hasSize(segments);
  }

  @ParameterizedTest
  @EnumSource
  void findsTheSegmentsWithAnyEffort(Effort effort) {
    LabelledGraph shop = shop(400, 8, 0.2, 16);
    assertThat(nmi(cluster(shop, Options.clusters(8).effort(effort)), shop)).isGreaterThan(0.97);
  }

  @Test
  void makesEveryNumberOfClustersFromATinyGraph() {
    LabelledGraph shop = PlantedMembers.even(9, 3, 13).addPurchases(6, 3, 0, SAME).build();
    for (int k = 1; k <= 9; k++) {
      assertThat(IntStream.of(sizes(cluster(shop, Options.clusters(k)))))
          .hasSize(k)
          .allMatch(s -> s > 0);
    }
  }

  @Test
  void doesNotTakeACustomerWhoBuysEverythingForARepresentative() {
    PlantedMembers planted = PlantedMembers.even(200, 4, 14).addPurchases(80, 8, 0.1, SAME);
    IntStream.range(200, 280).forEach(product -> planted.addEdge(0, product));
    assertThat(cluster(planted.build()).clusters()).noneMatch(c -> c.representative() == 0);
  }

  @Test
  void reachesNoMoreThanItsBudgetWhereAllPathsWouldBeQuadratic() {
    PlantedMembers planted = PlantedMembers.even(5000, 2, 15);
    int hubs = planted.addKind(2);
    int tags = planted.addKind(5000);
    for (int i = 0; i < 5000; i++) {
      planted.addEdge(i, hubs + i % 2).addEdge(hubs, tags + i).addEdge(hubs + 1, tags + i);
    }
    try (Job job = Job.of(1)) {
      PropertyGraph input = planted.build().toPropertyGraph(job);
      assertThat((long) Walk.of(input, job).counts().entryCount())
          .isBetween(10_000L, Walk.maxEntries(input.graph().entryCount()));
    }
  }

  @Test
  void doesNotFanOutFromACategoryToItsUnsoldProducts() {
    // Two customers buy products 2 and 3. These and the unsold 4 are in categories 5 and 6.
    List<Edge> edges = new ArrayList<>();
    for (int[] ends :
        new int[][] {{0, 2}, {1, 3}, {2, 5}, {3, 5}, {4, 5}, {2, 6}, {3, 6}, {4, 6}}) {
      edges.add(new Edge(ends[0], ends[1], 1));
    }
    LabelledGraph shop = new LabelledGraph(new int[2], new int[] {0, 0, 0, 1, 1}, edges, List.of());
    try (Job job = Job.of(1)) {
      assertThat(Walk.of(shop.toPropertyGraph(job), job).counts().columnLengths())
          .containsExactly(1, 1, 0, 2, 2);
    }
  }
}
