package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.graph.GraphBuilder;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PinsTest {
  /** Four cliques of eight, and then an isolated node and one that hangs on node 3. */
  private static final int NODES = 34;

  private final Job job = Job.of(1);
  private final long[] seeds =
      LongStream.range(0, NODES).map(v -> v < 32 ? 10 + v / 8 : 10).toArray();

  @AfterEach
  void close() {
    job.close();
  }

  private Clustering cluster(Options.Builder options, int... pinned) {
    GraphBuilder graph = new GraphBuilder(NODES).add(33, 3);
    for (int node = 0; node < 32; node++) {
      for (int other = node + 1;
          other < 32 && (other / 8 == node / 8 || other == node + 1);
          other++) {
        graph.add(node, other);
      }
    }
    BitSet pins = new BitSet();
    IntStream.of(pinned).forEach(pins::set);
    Clustering result =
        Elli.cluster(graph.build(job), options.seeds(seeds).pins(pins).build(), job);
    pins.stream()
        .forEach(
            pin -> assertThat(result.clusterOf(pin).id()).as("pin %d", pin).isEqualTo(seeds[pin]));
    return result;
  }

  private static long[] ids(Clustering result, int... nodes) {
    return IntStream.of(nodes).mapToLong(node -> result.clusterOf(node).id()).toArray();
  }

  @ParameterizedTest
  @EnumSource(names = {"IDS", "MOST"})
  void aNodeMovedByHandStaysAndDrawsItsLike(Keep keep) {
    seeds[3] = 12;
    seeds[32] = 11;

    for (Options.Builder options :
        List.of(Options.auto(50), Options.clusters(4), Options.levels(2, 4))) {
      Clustering result = cluster(options.keep(keep), 3, 32);

      assertThat(ids(result, 0, 8, 16, 24, 33)).containsExactly(10, 11, 12, 13, 12);
      assertThat(result.path(3)).isEqualTo(result.path(16));
      assertThat(result.clusters()).hasSize(4);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"IDS", "MOST"})
  void aSplitByHandLasts(Keep keep) {
    Arrays.fill(seeds, 12, 16, 20);

    Clustering result = cluster(Options.auto(50).keep(keep), 8, 15);

    assertThat(ids(result, 8, 15, 16, 24)).containsExactly(11, 20, 12, 13);
  }

  @ParameterizedTest
  @EnumSource(names = {"IDS", "MOST"})
  void aClusterThatSplitsLeavesItsIdWithThePins(Keep keep) {
    Arrays.fill(seeds, 0, 24, 10);

    assertThat(ids(cluster(Options.clusters(4).keep(keep), 20), 0, 8, 16))
        .containsOnlyOnce(10)
        .endsWith(10);
  }

  @Test
  void anyPinsAreHeldUnderAnyKeysOrRefusedByName() {
    SplittableRandom random = new SplittableRandom(1);
    int held = 0;
    for (int trial = 0; trial < 150; trial++) {
      int[] pins = random.ints(1 + random.nextInt(trial % 5 == 0 ? 90 : 8), 0, NODES).toArray();
      Arrays.setAll(seeds, node -> random.nextInt(3) == 0 ? -1 : node / 8);
      IntStream.of(pins).forEach(pin -> seeds[pin] = random.nextInt(5));
      int k = 3 + random.nextInt(5);
      Options.Builder options =
          switch (trial % 4) {
            case 0 -> Options.clusters(k);
            case 1 -> Options.levels(2, k);
            case 2 -> Options.auto(50);
            default -> Options.clusters(2).hierarchy(true);
          };
      boolean isLimited = random.nextBoolean();
      options.minClusterSize(isLimited ? 3 : 1).maxClusterSize(isLimited ? 12 : NODES);
      try {
        Clustering result =
            cluster(options.keep(random.nextBoolean() ? Keep.IDS : Keep.MOST), pins);
        assertThat(result.clusters())
            .allMatch(c -> !isLimited || (c.size() >= 3 && c.size() <= 12));
        assertThat(result.clusters().stream().map(Cluster::id)).doesNotHaveDuplicates();
        assertThat(trial % 4 > 1 || result.clusters().size() == k).isTrue();
        held++;
      } catch (ElliException refused) {
        assertThat(refused).hasMessageStartingWith("`pinnedProperty`");
      }
    }
    assertThat(held).isGreaterThan(110);
  }

  @Test
  void aContradictionNamesItsKey() {
    assertThatThrownBy(() -> cluster(Options.clusters(2), 0, 8, 16))
        .hasMessageContaining("3 different ids, but `k` is 2");
    assertThatThrownBy(() -> cluster(Options.auto(2), 0, 8, 16))
        .hasMessageContaining("`maxK` is 2");
    assertThatThrownBy(() -> cluster(Options.auto(50).maxClusterSize(3), 0, 1, 2, 3))
        .hasMessageContaining("to the id 10, but `maxClusterSize` is 3");
    assertThatThrownBy(() -> cluster(Options.auto(50).minClusterSize(10), 0, 8, 16, 24))
        .hasMessageContaining("4 clusters of `minClusterSize` 10");
    assertThatThrownBy(() -> cluster(Options.clusters(4).objective(Objective.PAPER), 0))
        .hasMessageContaining("`pinnedProperty`");
  }
}
