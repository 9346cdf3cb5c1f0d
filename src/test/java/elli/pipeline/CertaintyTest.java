package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Feature;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.neighbors.Metric;
import elli.neighbors.NearestNeighbors;
import elli.neighbors.SearchMethod;
import elli.neighbors.SearchOptions;
import elli.quality.Scores;
import elli.runtime.Job;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Node v is planted in group v modulo the number of groups. */
class CertaintyTest {
  private static final int NODES = 1200;
  private static final int SPECIAL = 60;

  private final Job job = Job.of(2);
  private final Random random = new Random(7);

  @AfterEach
  void close() {
    job.close();
  }

  private int in(int group, int groups) {
    return random.nextInt(NODES / groups) * groups + group % groups;
  }

  /** Each node starts so many edges, of which a share lead anywhere. */
  private GraphBuilder planted(int groups, int edges, double noise, int extraNodes) {
    GraphBuilder builder = new GraphBuilder(NODES + extraNodes);
    for (int i = 0; i < NODES * edges; i++) {
      int node = i / edges;
      builder.add(node, random.nextDouble() < noise ? random.nextInt(NODES) : in(node, groups));
    }
    return builder;
  }

  private float[][] blobs(int groups, int length, double apart) {
    float[][] vectors = new float[NODES][length];
    for (int node = 0; node < NODES; node++) {
      for (int i = 0; i < length; i++) {
        vectors[node][i] = (float) (random.nextGaussian() + (i == node % groups ? apart : 0));
      }
    }
    return vectors;
  }

  private PropertyGraph neighbors(float[][] vectors) {
    SearchOptions options = new SearchOptions(10, Metric.COSINE, SearchMethod.AUTO, false);
    return NearestNeighbors.search(vectors, options, job).graph();
  }

  private Clustering cluster(PropertyGraph input, Options.Builder options) {
    return Elli.clusterMembers(() -> input, options.includeConfidence(true).build(), job);
  }

  private static int id(Clustering result, int node) {
    Cluster cluster = result.clusterOf(node);
    return cluster == null ? -1 : (int) cluster.id();
  }

  private void assertCalibrated(PropertyGraph input, boolean ofVectors) {
    assertCalibrated(input, ofVectors, 4);
  }

  private void assertCalibrated(PropertyGraph input, boolean ofVectors, int k) {
    Clustering result = cluster(input, Options.clusters(k).ofVectors(ofVectors));
    int[] nodes = IntStream.range(0, NODES).filter(node -> id(result, node) >= 0).toArray();
    int[][] counts = new int[k][k];
    IntStream.of(nodes).forEach(node -> counts[id(result, node)][node % k]++);
    double[] errors = new double[11];
    int wrong = 0;
    for (int node : nodes) {
      int[] row = counts[id(result, node)];
      boolean isRight = row[node % k] == IntStream.of(row).max().orElseThrow();
      wrong += isRight ? 0 : 1;
      errors[(int) (10 * result.confidence(node))] += result.confidence(node) - (isRight ? 1 : 0);
    }
    assertThat(wrong).as("too many for a constant 1 to pass").isGreaterThan(NODES / 18);
    assertThat(DoubleStream.of(errors).map(Math::abs).sum() / NODES).isLessThan(0.05);
  }

  @Test
  void confidenceIsCalibratedOnEdgesItemsFeaturesAndVectors() {
    assertCalibrated(PropertyGraph.of(planted(4, 5, 0.5, 0).build(job)), false);
    GraphBuilder items = new GraphBuilder(NODES + 200);
    for (int i = 0; i < 10 * NODES; i++) {
      int item = random.nextDouble() < 0.55 ? random.nextInt(NODES) : in(i / 10, 4);
      items.add(i / 10, NODES + item % 200);
    }
    assertCalibrated(PropertyGraph.through(items.build(job), new int[200]), false);
    Feature feature = new Feature("v", blobs(4, 40, 2.4));
    assertCalibrated(
        PropertyGraph.of(new GraphBuilder(NODES).build(job)).withFeatures(List.of(feature)), false);
    assertCalibrated(neighbors(blobs(4, 40, 2.4)), true);
  }

  @Test
  void confidenceIsCalibratedWhereAVectorHasManyRivals() {
    assertCalibrated(neighbors(blobs(10, 40, 3.2)), true, 10);
  }

  @Test
  void findsTheNodesWithTwoHomesAndFewOthers() {
    GraphBuilder builder = planted(8, 8, 0.15, 0);
    for (int i = 0; i < 12 * SPECIAL; i++) {
      builder.add(i / 12, in(i / 12 + 1, 8));
    }
    Clustering result = cluster(PropertyGraph.of(builder.build(job)), Options.auto());
    int found = 0;
    int others = 0;
    for (int node = 0; node < NODES; node++) {
      List<Share> shares = Objects.requireNonNull(result.memberships(node));
      assertThat(shares.get(0).communityId()).isEqualTo(id(result, node));
      assertThat(shares.stream().mapToDouble(Share::share).sum()).isCloseTo(1, within(1e-9));
      found += shares.size() > 1 && node < SPECIAL ? 1 : 0;
      others += shares.size() > 1 && node >= SPECIAL ? 1 : 0;
      assertThat(node >= SPECIAL || result.outlierScore(node) < 0.5).isTrue();
    }
    assertThat(2.0 * found / (SPECIAL + found + others)).isGreaterThan(0.85);
  }

  private Graph withRandomNodes() {
    GraphBuilder builder = planted(8, 8, 0.15, SPECIAL);
    for (int i = 0; i < 30 * SPECIAL; i++) {
      builder.add(NODES + i / 30, random.nextInt(NODES));
    }
    return builder.build(job);
  }

  @Test
  void setsRandomlyLinkedNodesAsideAndScoresTheWholeGraph() {
    Graph graph = withRandomNodes();
    Clustering result =
        cluster(PropertyGraph.of(graph), Options.auto().outliers(Outliers.SET_ASIDE));
    int[] ids = IntStream.range(0, graph.nodeCount()).map(node -> id(result, node)).toArray();

    assertThat(IntStream.range(0, NODES).filter(node -> ids[node] < 0).count()).isLessThan(12);
    assertThat(IntStream.range(NODES, ids.length).filter(node -> ids[node] >= 0).count())
        .isLessThan(6);
    for (int node = 0; node < ids.length; node++) {
      assertThat(result.outlierScore(node) > 0.5).isEqualTo(ids[node] < 0);
    }
    assertThat(result.unassignedCount()).isEqualTo(IntStream.of(ids).filter(id -> id < 0).count());
    assertThat(result.modularity()).isEqualTo(Scores.of(graph, ids, 8, job).modularity());
    result
        .clusters()
        .forEach(each -> assertThat(result.clusterOf(each.representative())).isEqualTo(each));
  }

  @Test
  void keepAllSetsOnlyNewOutliersAsideAndKeepMostCountsThemAsMoved() {
    PropertyGraph graph = PropertyGraph.of(withRandomNodes());
    long[] seeds =
        LongStream.range(0, NODES + SPECIAL).map(v -> v < NODES + 20 ? v % 8 : -1).toArray();
    Options.Builder options = Options.auto().seeds(seeds).outliers(Outliers.SET_ASIDE);

    Clustering kept = cluster(graph, options.keep(Keep.ALL));
    assertThat(kept.movedCount()).isZero();
    assertThat(kept.unassignedCount()).isBetween(34, 40);
    assertThat(cluster(graph, options.keep(Keep.MOST)).movedCount()).isBetween(17L, 32L);
  }

  @Test
  void setsStrayVectorsAsideWithTheirCopies() {
    float[][] vectors = blobs(4, 24, 12);
    System.arraycopy(blobs(4, 24, 0), 0, vectors, 0, 20);
    vectors[20] = vectors[0];
    vectors[22] = vectors[21];
    Clustering result =
        cluster(
            neighbors(vectors), Options.clusters(4).ofVectors(true).outliers(Outliers.SET_ASIDE));

    assertThat(result.unassignedCount()).isBetween(19, 21);
    assertThat(id(result, 20)).isEqualTo(-1);
    assertThat(id(result, 22)).isEqualTo(id(result, 21)).isEqualTo(id(result, 25));
  }

  @Test
  void givesTheSameFiguresAtAnyConcurrencyAndNoneUnasked() {
    Graph graph = withRandomNodes();
    Clustering two = cluster(PropertyGraph.of(graph), Options.clusters(8));
    try (Job single = Job.of(1)) {
      Clustering one =
          Elli.cluster(graph, Options.clusters(8).includeConfidence(true).build(), single);
      for (int node = 0; node < graph.nodeCount(); node++) {
        assertThat(one.confidence(node)).isEqualTo(two.confidence(node));
        assertThat(one.outlierScore(node)).isEqualTo(two.outlierScore(node));
      }
    }
    assertThat(Elli.cluster(graph, Options.clusters(8).build(), job).confidence(0)).isNaN();
  }
}
