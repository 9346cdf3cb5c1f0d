package elli.tools.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import elli.pipeline.Elli;
import elli.pipeline.Objective;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.synthetic.BlockGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SyntheticExperimentTest {
  private static final SyntheticExperiment BALANCED = SyntheticExperiment.balanced(10, 30, 20);
  private static final SyntheticExperiment UNBALANCED = SyntheticExperiment.unbalanced(100, 9, 20);

  @AutoClose private final Job job = Job.of(2);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 1, 2})
  void theFullMatrixGivesThePluginsMaximumConductance(double delta) {
    for (SyntheticExperiment experiment : List.of(BALANCED, UNBALANCED)) {
      BlockGraph blocks = new BlockGraph(experiment.sizes(), delta, SyntheticExperiment.GRAPH_SEED);
      Options options = Options.clusters(blocks.blockCount()).objective(Objective.PAPER).build();
      assertThat(experiment.measure(delta, job).elli())
          .isCloseTo(
              Elli.cluster(blocks.toGraph(job), options, job).maxConductance(), within(1e-9));
    }
  }

  @Test
  void elliMeetsTheBoundOnUnbalancedBlocksAndKscOnAverageDoesNot() {
    SyntheticExperiment.Row row = UNBALANCED.measure(0.1, job);
    assertThat(row.elli()).isCloseTo(row.bound(), within(1e-9));
    assertThat(row.lead()).isGreaterThan(1e-4);
  }

  @Test
  void aSweepWritesItsTablesAndPlots(@TempDir Path folder) throws IOException {
    List<SyntheticExperiment.Row> rows =
        BALANCED.sweep(2, folder, new PrintWriter(Writer.nullWriter()), job);
    assertThat(rows.get(1).elli()).isCloseTo(rows.get(1).bound(), within(1e-9));
    assertThat(Files.readAllLines(folder.resolve("balanced.csv")))
        .hasSize(4)
        .contains("0.0,0.00000,0.00000,0.00000,0.00000,0.00000");
    assertThat(Files.readAllLines(folder.resolve("balanced.md"))).hasSize(5);
    assumeTrue(Plot.isPossible(), "Skipped: this Java finds no font.");
    BALANCED.plot(rows, folder);
    assertThat(ImageIO.read(folder.resolve("balanced-difference.png").toFile())).isNotNull();
  }
}
