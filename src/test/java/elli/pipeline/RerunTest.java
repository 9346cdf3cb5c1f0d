package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.model.Effort;
import elli.neighbors.Metric;
import elli.neighbors.NearestNeighbors;
import elli.neighbors.SearchMethod;
import elli.neighbors.SearchOptions;
import elli.runtime.Job;
import elli.testing.Graphs;
import elli.testing.Shared;
import elli.tools.data.LabelledGraph;
import elli.tools.data.Night;
import elli.tools.data.PlantedMembers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The same call, night after night. */
class RerunTest {
  private static final IntUnaryOperator SAME = IntUnaryOperator.identity();

  @AutoClose private final Job job = Job.of(2);

  /** What the members have. */
  enum Data {
    EDGES,
    ITEMS,
    FEATURES,
    EDGES_AND_FEATURES,
    EVERYTHING,
    VECTORS
  }

  private PropertyGraph draw(Data data, int[] classes, double noise, long seed) {
    PlantedMembers planted = new PlantedMembers(classes, seed);
    if (data == Data.ITEMS || data == Data.EVERYTHING) {
      planted.addPurchases(120, 8, noise, SAME);
    }
    if (data == Data.EDGES || data == Data.EDGES_AND_FEATURES || data == Data.EVERYTHING) {
      planted.addRelationships(noise > 0.5 ? 1 : 5, noise, SAME);
    }
    if (data != Data.EDGES && data != Data.ITEMS) {
      planted.addFeature(12, 10 * (1 - noise), SAME);
    }
    LabelledGraph graph = planted.build();
    return data == Data.VECTORS
        ? neighbors(graph.features().get(0).values())
        : graph.toPropertyGraph(job);
  }

  private PropertyGraph neighbors(float[][] vectors) {
    SearchOptions options = new SearchOptions(10, Metric.EUCLIDEAN, SearchMethod.AUTO, false);
    return NearestNeighbors.search(vectors, options, job).graph();
  }

  private Clustering run(PropertyGraph input, Options.Builder options) {
    return Elli.clusterMembers(() -> input, options.build(), job);
  }

  private static long[][] levels(Clustering result) {
    long[][] levels = new long[result.levelCount()][result.nodeCount()];
    for (int node = 0; node < result.nodeCount(); node++) {
      for (int level = 0; level < levels.length; level++) {
        levels[level][node] = result.path(node) == null ? -1 : result.path(node)[level];
      }
    }
    return levels;
  }

  private static Options.Builder drawKeys(
      Data data, int members, SplittableRandom random, List<String> keys) {
    int k = random.nextBoolean() ? random.nextInt(2, 9) : random.nextInt(2, members * 5 / 12);
    int count = random.nextInt(5);
    keys.add(List.of("auto", "maxK " + k, "k " + k, "k " + k, "levels to " + 2 * k).get(count));
    Options.Builder options =
        count == 0
            ? Options.auto()
            : count == 1
                ? Options.auto(k)
                : count < 4 ? Options.clusters(k) : Options.levels(2, k + 1, 2 * k);
    boolean hierarchy = count < 4 && random.nextInt(3) == 0;
    int finest = count == 4 ? 2 * k : k;
    if (random.nextInt(3) == 0) {
      int max =
          hierarchy || count == 0
              ? random.nextInt(8, 60)
              : members / finest + random.nextInt(2, 12);
      keys.add("maxClusterSize " + max);
      options.maxClusterSize(max);
    }
    if (random.nextInt(4) == 0 && members / finest > 3) {
      keys.add("minClusterSize 3");
      options.minClusterSize(3);
    }
    if ((data == Data.EDGES || data == Data.ITEMS) && random.nextInt(4) == 0) {
      keys.add("conductance");
      options.objective(Objective.CONDUCTANCE);
    }
    Effort effort = random.nextInt(3) == 0 ? Effort.NORMAL : Effort.FAST;
    Keep keep = random.nextInt(4) == 0 ? Keep.ALL : Keep.MOST;
    keys.addAll(List.of("hierarchy " + hierarchy, effort.name(), keep.name()));
    return options.hierarchy(hierarchy).effort(effort).keep(keep).ofVectors(data == Data.VECTORS);
  }

  @ParameterizedTest
  @EnumSource
  void aRerunOnAnUnchangedGraphChangesNothingWhateverTheKeys(Data data) {
    List<String> changed = new ArrayList<>();
    for (int seed = 0; seed < Integer.getInteger("elli.draws", 40); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int members = random.nextInt(60, 260);
      int groups = random.nextInt(2, 10);
      int[] classes = random.ints(members, 0, groups).toArray();
      PropertyGraph input = draw(data, classes, random.nextDouble(), seed);
      List<String> keys = new ArrayList<>(List.of("seed " + seed));
      Options.Builder options = drawKeys(data, members, random, keys);
      Clustering first = run(input, options);
      BitSet representatives = new BitSet();
      first.clusters().forEach(cluster -> representatives.set(cluster.representative()));

      Clustering second =
          run(input, options.seedLevels(levels(first)).seedRepresentatives(representatives));

      if (!Arrays.deepEquals(levels(first), levels(second))
          || !first.clusters().equals(second.clusters())) {
        changed.add(
            keys
                + " "
                + Arrays.stream(levels(first))
                    .map(l -> Arrays.stream(l).distinct().count())
                    .toList()
                + " to "
                + Arrays.stream(levels(second))
                    .map(l -> Arrays.stream(l).distinct().count())
                    .toList()
                + ", "
                + second.movedCount()
                + " moved");
      }
    }
    assertThat(changed).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aNewGroupGetsANewIdAndNoOldMemberMoves(Data data) {
    int[] classes = IntStream.range(0, 330).map(v -> v < 300 ? v % 3 : 3).toArray();
    PropertyGraph input = draw(data, classes, 0.05, 1);
    long[] seeds =
        IntStream.range(0, 330).mapToLong(v -> v < 12 || v >= 300 ? -1 : 5 + v % 3).toArray();
    long[] expected = Arrays.stream(classes).mapToLong(each -> 5 + each).toArray();
    for (Keep keep : List.of(Keep.MOST, Keep.ALL)) {
      for (Options.Builder options : List.of(Options.auto(), Options.clusters(4))) {
        options.keep(keep).seeds(seeds).ofVectors(data == Data.VECTORS);

        assertThat(Runs.seeds(run(input, options))).as(keep.name()).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MOST", "ALL"})
  void aWriteThatStoppedIsCompletedByTheSameCall(Keep keep) {
    for (int written : new int[] {7, 40, 50, 119}) {
      long[] seeds =
          LongStream.range(0, 120).map(node -> node < written ? node / 20 : -1).toArray();
      for (Options.Builder options : List.of(Options.auto(), Options.clusters(6))) {
        Clustering result =
            Runs.run(Graphs.ringOfCliques(6, 20), options.keep(keep).seeds(seeds).build());

        Runs.assertPartition(result, node -> node / 20);
        assertThat(result.movedCount()).isZero();
      }
    }
  }

  @Test
  void membersWithAnIdAndNoLinkChangeNothingForTheOthers() {
    Graph linked = new Planted(30, 20, 20, 10).graph(2, 0.5);
    GraphBuilder builder = new GraphBuilder(120);
    for (int node = 0; node < 80; node++) {
      for (int at = linked.offsets()[node]; at < linked.offsets()[node + 1]; at++) {
        builder.add(node, linked.targets()[at], linked.weight(at));
      }
    }
    long[] seeds = Arrays.copyOf(Runs.seeds(Runs.run(linked, Options.auto().build())), 120);
    seeds[119] = 77;

    Clustering result =
        Runs.run(builder.build(job), Options.auto().keep(Keep.MOST).seeds(seeds).build());

    assertThat(Runs.seeds(result)).isEqualTo(seeds);
  }

  @Test
  void copiesKeepTheirClusterWhereOnlyTheFirstHasNoId() {
    SplittableRandom random = new SplittableRandom(1);
    float[][] vectors = new float[80][];
    Arrays.setAll(
        vectors,
        v ->
            v < 20
                ? new float[] {3, 3}
                : new float[] {v % 2 * 20 + random.nextFloat(), random.nextFloat()});
    long[] seeds = LongStream.range(0, 80).map(v -> v == 0 ? -1 : v < 20 ? 2 : v % 2).toArray();

    Clustering result =
        run(neighbors(vectors), Options.auto().keep(Keep.ALL).seeds(seeds).ofVectors(true));

    assertThat(result.movedCount()).isZero();
    assertThat(result.clusterOf(0).id()).isEqualTo(2);
  }

  @Test
  void nightsMoveLittleOfATinyGraphAndAtMostOneSmallCluster() {
    long moved = 0;
    for (int series = 0; series < 10; series++) {
      SplittableRandom random = new SplittableRandom(series);
      Graph graph = Shared.graph("lesmis").toGraph();
      long[] seeds = Runs.seeds(Runs.run(graph, 6, Objective.COMMUNITIES));
      for (int night = 0; night < 30; night++) {
        Night next = Night.after(graph, random, job);
        Options.Builder options = series % 2 == 0 ? Options.auto() : Options.earlierCount(50);
        graph = next.graph();
        Clustering result =
            Runs.run(graph, options.keep(Keep.MOST).seeds(next.carry(seeds)).build());
        seeds = Runs.seeds(result);

        assertThat(result.movedCount()).as("night %d of %d", night, series).isLessThan(77 / 5);
        moved += result.movedCount();
      }
    }
    assertThat(moved / 300.0 / 77).isLessThan(0.01);
  }
}
