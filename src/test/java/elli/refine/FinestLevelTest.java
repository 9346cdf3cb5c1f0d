package elli.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.graph.GraphBuilder;
import elli.runtime.Job;
import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class FinestLevelTest {
  /** Enough for several pieces of a parallel loop. */
  private static final int NODES = 100_000;

  @AutoClose private final Job job = Job.of(2);

  /** A path whose edges weigh 2, but for the last. */
  private Level path(double last) {
    GraphBuilder builder = new GraphBuilder(NODES);
    for (int node = 1; node < NODES; node++) {
      builder.add(node - 1, node, node == NODES - 1 ? last : 2);
    }
    int[] sizes = new int[NODES];
    Arrays.fill(sizes, 1);
    return FinestLevel.of(builder.build(job), sizes, false, job);
  }

  @Test
  void equalWeightsAreNotStored() {
    assertThat(path(2).weights()).isNull();
  }

  @Test
  void oneOtherWeightAtTheEndCounts() {
    assertThat(path(8).weights()).startsWith(0.25f).endsWith(1);
    assertThat(path(1).weights()).startsWith(1).endsWith(0.5f);
  }

  @Test
  void aCapLowersTheTypicalWeight() {
    Level level = path(2.0 * (NODES - 2));
    double light = level.weight(0);

    assertThat(FinestLevel.typicalWeight(level, 1, job)).isCloseTo((1 + light) / 2, within(1e-6));
    assertThat(FinestLevel.typicalWeight(level, light, job)).isCloseTo(light, within(1e-15));
    assertThat(FinestLevel.capped(level, 0.125, 0, job).weights())
        .startsWith((float) light)
        .endsWith(0.125f);
  }
}
