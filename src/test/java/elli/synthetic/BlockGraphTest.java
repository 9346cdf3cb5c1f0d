package elli.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Components;
import elli.graph.Graph;
import elli.quality.Scores;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockGraphTest {
  private static final int[] SIZES = {40, 7, 153};

  @AutoClose private final Job job = Job.of(2);

  @Test
  void atDeltaZeroTheBlocksAreTheComponents() {
    Graph graph = new BlockGraph(SIZES, 0, 1).toGraph(job);
    assertThat(Components.find(graph, job).sizes()).containsExactlyInAnyOrder(SIZES);
    assertThat((long) graph.entryCount()).isEqualTo(2 * BlockGraph.edgeCount(SIZES, 0));
  }

  @Test
  void atDeltaTwoTheWeightsAreUniformWhateverTheBlocks() {
    double[] weights = Objects.requireNonNull(new BlockGraph(SIZES, 2, 1).toGraph(job).weights());
    assertThat(new BlockGraph(new int[] {200}, 2, 1).toGraph(job).weights()).isEqualTo(weights);
    assertThat(new BlockGraph(SIZES, 2, 2).toGraph(job).weights()).isNotEqualTo(weights);
    assertThat(weights).hasSize(200 * 199);
    int[] tenths = new int[10];
    Arrays.stream(weights).forEach(weight -> tenths[(int) (10 * weight)]++);
    for (int count : tenths) {
      assertThat(count).isBetween(3700, 4260);
    }
  }

  @Test
  void deltaScalesOnlyThePairsBetweenBlocks() {
    BlockGraph whole = new BlockGraph(SIZES, 2, 1);
    BlockGraph blocks = new BlockGraph(SIZES, 0.5, 1);
    assertThat(blocks.weight(3, 39)).isEqualTo(whole.weight(39, 3));
    assertThat(blocks.weight(3, 40)).isEqualTo(whole.weight(40, 3) / 4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 1, 2})
  void theBoundIsTheBlocksConductanceAndHasThePapersForm(double delta) {
    BlockGraph blocks = new BlockGraph(SIZES, delta, 1);
    int[] labels = IntStream.range(0, 200).map(blocks::block).toArray();
    double c = 0.7 / new BlockGraph(SIZES, 0.7, 1).maxConductance(job) - 0.7;
    assertThat(blocks.maxConductance(job))
        .isCloseTo(Scores.of(blocks.toGraph(job), labels, 3, job).maxConductance(), within(1e-12))
        .isCloseTo(delta / (c + delta), within(1e-12));
  }

  @Test
  void refusesBadSizesAndDeltas() {
    int most = Integer.MAX_VALUE;
    for (int[] sizes : new int[][] {{}, {3, 0}, {50_000}, {most, most, most, most}}) {
      assertThatThrownBy(() -> new BlockGraph(sizes, 1, 0))
          .isInstanceOf(ElliException.class)
          .hasMessageContaining("`sizes`");
    }
    for (double delta : new double[] {-0.1, 2.1, Double.NaN}) {
      assertThatThrownBy(() -> new BlockGraph(SIZES, delta, 0)).hasMessageContaining("`delta`");
    }
  }
}
