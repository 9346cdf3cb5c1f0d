package elli.model;

import static elli.model.Runs.SAME;
import static elli.model.Runs.cluster;
import static elli.model.Runs.ids;
import static elli.model.Runs.nmi;
import static elli.model.Runs.resume;
import static elli.model.Runs.sizes;
import static org.assertj.core.api.Assertions.assertThat;

import elli.pipeline.Clustering;
import elli.pipeline.Keep;
import elli.pipeline.Options;
import elli.tools.data.LabelledGraph;
import elli.tools.data.PlantedMembers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KeepAndSizesTest {
  /** What the members have. */
  enum Data {
    THROUGH,
    FEATURES,
    BOTH;

    LabelledGraph of(int[] classes, double noise, long seed) {
      PlantedMembers planted = new PlantedMembers(classes, seed);
      if (this == FEATURES) {
        planted.addRelationships(4, noise, SAME);
      } else {
        planted.addPurchases(120, 10, noise, SAME);
      }
      return (this == THROUGH ? planted : planted.addFeature(12, 5 * (1 - noise), SAME)).build();
    }
  }

  private static final int[] SIX = IntStream.range(0, 600).map(member -> member % 6).toArray();

  private static long[] longs(int[] values) {
    return Arrays.stream(values).asLongStream().toArray();
  }

  @ParameterizedTest
  @EnumSource
  void anUnchangedGraphMovesNobodyAndASmallChangeFew(Data data) {
    for (double noise : new double[] {0.2, 0.6, 1}) {
      LabelledGraph graph = data.of(SIX, noise, 1);
      long[] earlier = ids(cluster(graph));
      assertThat(ids(resume(graph, earlier, 6))).isEqualTo(earlier);
      Arrays.fill(earlier, 0, 6, -1);
      long[] later = ids(resume(graph.rewired(0.01, 1), earlier, 6));
      assertThat(IntStream.range(6, 600).filter(m -> later[m] != earlier[m])).hasSizeLessThan(6);
    }
  }

  @ParameterizedTest
  @EnumSource
  void followsAMergeAndASplitAndKeepsTheOtherIds(Data data) {
    // Classes 0 and 1 were one cluster, and class 2 was two.
    long[] earlier =
        IntStream.range(0, 600).mapToLong(m -> m % 6 == 1 ? 0 : m % 12 == 2 ? 1 : m % 6).toArray();
    LabelledGraph graph = data.of(SIX, 0.15, 2);
    Clustering result = resume(graph, earlier, 6);
    assertThat(nmi(result, graph)).isGreaterThan(0.97);
    long[] later = ids(result);
    assertThat(IntStream.range(0, 600).filter(m -> m % 6 > 2 && later[m] != earlier[m]))
        .hasSizeLessThan(4);
  }

  @ParameterizedTest
  @EnumSource
  void resumesAtAnotherK(Data data) {
    LabelledGraph graph = data.of(SIX, 0.15, 3);
    long[] fewer = Arrays.stream(SIX).mapToLong(each -> each / 2).toArray();
    long[] more = IntStream.range(0, 600).mapToLong(member -> member % 18).toArray();
    assertThat(nmi(resume(graph, fewer, 6), graph)).isGreaterThan(0.97);
    assertThat(nmi(resume(graph, more, 6), graph)).isGreaterThan(0.97);
  }

  @ParameterizedTest
  @EnumSource
  void placesNewMembersAndMovesNoOther(Data data) {
    long[] earlier = longs(SIX);
    Arrays.fill(earlier, 0, 60, -1);
    earlier[599] = 0;
    long[] later =
        ids(cluster(data.of(SIX, 0.15, 4), Options.clusters(6).seeds(earlier).keep(Keep.ALL)));
    assertThat(IntStream.range(0, 600).filter(m -> later[m] != SIX[m]))
        .contains(599)
        .hasSizeLessThan(3);
  }

  @ParameterizedTest
  @EnumSource
  void limitsAlwaysHoldAndAResumptionWithinThemMovesNobody(Data data) {
    Random random = new Random(5);
    for (int trial = 0; trial < 10; trial++) {
      int members = 12 + random.nextInt(150);
      int k = 2 + random.nextInt(9);
      int[] classes =
          IntStream.range(0, members).map(m -> random.nextInt(1 + random.nextInt(4))).toArray();
      LabelledGraph graph = data.of(classes, random.nextDouble(), trial);
      int min = random.nextBoolean() ? members / k : 1 + random.nextInt(members / k);
      int max = (members + k - 1) / k + (random.nextBoolean() ? 0 : random.nextInt(members));
      Options.Builder options = Options.clusters(k).minClusterSize(min).maxClusterSize(max);
      Clustering fresh = cluster(graph, options);
      Clustering resumed = cluster(graph, options.seeds(longs(classes)).keep(Keep.MOST));
      for (Clustering result : new Clustering[] {fresh, resumed}) {
        assertThat(IntStream.of(sizes(result)))
            .hasSize(k)
            .allMatch(size -> size >= min && size <= max);
        assertThat(ids(cluster(graph, options.seeds(ids(result)))))
            .as("trial %d", trial)
            .isEqualTo(ids(result));
      }
    }
  }

  @Test
  void aCapSplitsTheLargeSegmentAndKeepsTheOthersWhole() {
    int[] classes = IntStream.range(0, 600).map(m -> m < 300 ? 0 : 1 + m % 6).toArray();
    long[] ids =
        ids(cluster(Data.THROUGH.of(classes, 0.1, 6), Options.clusters(6).maxClusterSize(110)));
    assertThat(IntStream.range(306, 600).filter(m -> ids[m] != ids[m - 6])).hasSizeLessThan(20);
  }

  @ParameterizedTest
  @EnumSource
  void splitsClustersAgainDownToACap(Data data) {
    Clustering result =
        cluster(data.of(SIX, 0.2, 7), Options.clusters(3).hierarchy(true).maxClusterSize(30));
    assertThat(result.levelCount()).isGreaterThan(1);
    assertThat(IntStream.of(sizes(result))).allMatch(size -> size <= 30);
  }
}
