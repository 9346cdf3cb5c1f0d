package elli.tools.bench.vectors;

import static org.assertj.core.api.Assertions.assertThat;

import elli.tools.bench.paper.IdxFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class VectorsCommandTest {
  @Test
  void everyGraphOfClearClassesGivesThoseClasses(@TempDir Path folder) throws IOException {
    IdxFiles.write(folder, "all", "", 600);
    int status =
        new CommandLine(new VectorsCommand())
            .setOut(new PrintWriter(Writer.nullWriter()))
            .execute(
                "--only=QUALITY,ANCHORS", "--anchors=50", "--output=" + folder, folder.toString());
    assertThat(status).isZero();
    assertThat(Files.readAllLines(folder.resolve("quality.csv"))).contains("mean,,1.0000,1.0000");
    assertThat(Files.readString(folder.resolve("anchors.csv"))).contains("50 anchors,1.000");
  }
}
