package elli.tools.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.runtime.Job;
import elli.testing.TestDatabase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImageExperimentTest {
  @AutoClose private final Job job = Job.of(2);

  @Test
  void allThreeAlgorithmsFindClearClassesInIdxFiles(@TempDir Path folder) throws IOException {
    IdxFiles.write(folder, "train", ".gz", 150);
    // With 55 neighbours in classes of 50, every image has edges to the other classes.
    List<ImageExperiment.Row> rows =
        new ImageExperiment(Images.read(folder), List.of(10, 55), 3)
            .run(TestDatabase.empty().service(), folder, new PrintWriter(Writer.nullWriter()), job);
    for (ImageExperiment.Row row : rows) {
      for (Trials trials : List.of(row.elli(), row.ksc(), row.gnmf())) {
        assertThat(trials.mean(Trials.Trial::accuracy)).isEqualTo(1);
        assertThat(trials.mean(Trials.Trial::maxConductance))
            .isCloseTo(row.elli().mean(Trials.Trial::maxConductance), within(1e-6));
      }
    }
    assertThat(rows.get(0).elli().mean(Trials.Trial::maxConductance)).isZero();
    assertThat(rows.get(1).elli().mean(Trials.Trial::maxConductance)).isPositive();
    assertThat(Files.readAllLines(folder.resolve("images.csv"))).hasSize(7);
  }
}
