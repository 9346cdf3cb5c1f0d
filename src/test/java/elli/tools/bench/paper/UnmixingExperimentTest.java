package elli.tools.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;

import elli.runtime.Job;
import org.junit.jupiter.api.Test;

class UnmixingExperimentTest {
  private final Mixtures nearlyPure = Mixtures.draw(600, 30, 60, 0);

  @Test
  void spaFindsTheEndmembersOfACleanSceneAndOnePixelFiveTimesDoesNot() {
    assertThat(UnmixingExperiment.angle(nearlyPure, UnmixingExperiment.spa(nearlyPure)))
        .isLessThan(0.2);
    assertThat(UnmixingExperiment.angle(nearlyPure, new int[Mixtures.ENDMEMBERS])).isGreaterThan(2);
  }

  @Test
  void theRepresentativesOfACleanSceneLieNearItsEndmembers() {
    try (Job job = Job.of(1)) {
      int[] picks = new UnmixingExperiment(600, 1, job).representatives(nearlyPure, 100);
      assertThat(UnmixingExperiment.angle(nearlyPure, picks)).isLessThan(2);
    }
  }
}
