package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.kernel.Kernels;
import elli.model.Contribution;
import elli.runtime.Job;
import elli.testing.Graphs;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each relationship type counts for what it says. */
class RelationshipTypesTest {
  private static final int MEMBERS = 240;
  private static final int ITEMS = 120;
  private static final int[] GROUPS = IntStream.range(0, MEMBERS).map(v -> v % 4).toArray();

  private final SplittableRandom random = new SplittableRandom(1);

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void drawnTypesGiveTheirGroupsAndNoiseGetsNoCredit(int seed) {
    DrawnTypes drawn = DrawnTypes.of(seed);

    Clustering given = Runs.run(drawn.graph(), Options.clusters(drawn.k()).build());
    Clustering chosen = Runs.run(drawn.graph(), Options.auto().build());

    assertThat(Runs.nmi(given, drawn.truth())).isGreaterThan(0.95);
    assertThat(Runs.nmi(chosen, drawn.truth())).isGreaterThan(0.95);
    assertThat(given.contributions().stream().mapToDouble(Contribution::share).sum())
        .isCloseTo(1, within(1e-9));
    assertThat(given.contributions())
        .allMatch(each -> drawn.noise().contains(each.name()) == each.share() < 0.01);
  }

  @Test
  void theThreadsChangeNothing() {
    DrawnTypes drawn = DrawnTypes.of(3);
    Options options = Options.auto().build();

    Clustering one = Runs.run(drawn.graph(), options, 1, Kernels.best());
    Clustering four = Runs.run(drawn.graph(), options, 4, Kernels.best());

    Runs.assertSame(one, four);
    assertThat(one.contributions()).isEqualTo(four.contributions());
  }

  private static Graph typed(Graph graph, Supplier<String> type) {
    GraphBuilder builder = new GraphBuilder(graph.nodeCount());
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int at = graph.offsets()[node]; at < graph.offsets()[node + 1]; at++) {
        if (graph.targets()[at] > node) {
          builder.add(node, graph.targets()[at], graph.weight(at), type.get());
        }
      }
    }
    return Graphs.build(builder);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 2000})
  void typesThatAreGivenAtRandomChangeNothing(int count) {
    Graph graph = new Planted(100, 150, 200, 250).graph(3, 1);
    Options options = Options.clusters(4).build();

    Clustering result = Runs.run(typed(graph, () -> "T" + random.nextInt(count)), options);

    Runs.assertSame(result, Runs.run(graph, options));
  }

  @Test
  void addedUpTypesAreOneGraph() {
    Graph graph = DrawnTypes.of(0).graph();
    Options options = Options.clusters(3).build();
    try (Job job = Job.of(1)) {
      Runs.assertSame(
          Runs.run(graph.withTypesAddedUp(job), options),
          Runs.run(typed(graph, () -> ""), options));
    }
  }

  @Test
  void aSilentTypeStillJoinsWhatNothingElseDoes() {
    GraphBuilder builder = new GraphBuilder(MEMBERS + 1);
    for (int edge = 0; edge < 5 * MEMBERS; edge++) {
      int node = edge % MEMBERS;
      builder.add(node, (node + 4 * random.nextInt(1, MEMBERS / 4)) % MEMBERS, 1, "KNOWS");
      for (int more = 0; more < 5; more++) {
        builder.add(node, random.nextInt(MEMBERS + 1), 1, "SAW");
      }
    }

    Clustering result = Runs.run(Graphs.build(builder), Options.auto().build());

    assertThat(result.clusters()).hasSize(4);
    assertThat(result.unassignedCount()).isZero();
    assertThat(Runs.nmi(result, GROUPS)).isCloseTo(1, within(1e-9));
  }

  /** Each member reaches six items of its group. */
  private GraphBuilder purchases(Supplier<String> type) {
    GraphBuilder builder = new GraphBuilder(MEMBERS + ITEMS);
    for (int edge = 0; edge < 6 * MEMBERS; edge++) {
      int member = edge % MEMBERS;
      builder.add(member, MEMBERS + GROUPS[member] + 4 * random.nextInt(ITEMS / 4), 1, type.get());
    }
    return builder;
  }

  private static void assertFindsTheGroups(GraphBuilder builder) {
    PropertyGraph input = PropertyGraph.through(Graphs.build(builder), new int[ITEMS]);
    try (Job job = Job.of(2)) {
      Clustering result = Elli.clusterMembers(() -> input, Options.auto().build(), job);
      Runs.assertPartition(result, member -> GROUPS[member]);
    }
  }

  @Test
  void membersThatReachTheSameItemsByAnyTypeShareACluster() {
    assertFindsTheGroups(purchases(() -> "T" + random.nextInt(4)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDenseRandomTypeToOrAmongTheItemsDrownsNothing(boolean alsoAmongThem) {
    GraphBuilder builder = purchases(() -> "BOUGHT");
    for (int edge = 0; edge < 40 * MEMBERS; edge++) {
      int from = random.nextInt(alsoAmongThem ? MEMBERS + ITEMS : MEMBERS);
      builder.add(from, MEMBERS + random.nextInt(ITEMS), 1, "SAW");
    }

    assertFindsTheGroups(builder);
  }
}
