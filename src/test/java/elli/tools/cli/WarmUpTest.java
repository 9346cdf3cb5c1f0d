package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.pipeline.Clustering;
import elli.runtime.Job;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void itsGraphTakesThePathOfALargeOne() {
    try (Job job = Job.of(1)) {
      Clustering result = WarmUp.cluster(job);
      assertThat(result.didConverge()).isTrue();
      assertThat((Long) result.diagnostics().get("operatorPasses")).isPositive();
      assertThat(job.stageMillis()).containsKeys("embedding", "refinement");
    }
  }

  @Test
  void handsOnWhatTheReadingGives() {
    assertThat(WarmUp.during(() -> "edges")).isEqualTo("edges");
    assertThatThrownBy(() -> WarmUp.during(() -> Integer.parseInt("x")))
        .isInstanceOf(NumberFormatException.class);
  }
}
