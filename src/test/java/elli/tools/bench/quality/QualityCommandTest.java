package elli.tools.bench.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.runtime.ElliException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class QualityCommandTest {
  @TempDir Path folder;

  private String run(String... arguments) throws IOException {
    QualityCommand command = new QualityCommand();
    StringWriter out = new StringWriter();
    new CommandLine(command)
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(new StringWriter()))
        .parseArgs(arguments);
    command.call();
    return out.toString();
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve("barbell"));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("barbell").resolve(file)))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void comparesEachObjectiveWithTheRecordedTools() throws IOException {
    write(
        "edges.csv.gz", "source,target,weight\na,b,1\nb,c,1\na,c,1\nc,d,1\nd,e,1\ne,f,1\nd,f,1\n");
    write("labels.csv.gz", "node,label\na,x\nb,x\nc,x\nd,y\ne,y\nf,y\n");
    Files.writeString(
        folder.resolve("reference.json"),
        """
        {"barbell": {"k": 2, "nodes": 6, "eigenvalues": [],
          "maxConductance": {"good": 0.5, "bad": 1}, "nmi": {"good": 0.25}}}
        """);
    assertThat(run("--graphs", folder.toString()))
        .contains("| 'communities' | 1.000 | 1.000 |", "| good | 0.250 | 0.250 |")
        .contains("| barbell | 2 | 0.1429 | 0.1429 | 0.1429 | 0.5000 good | 0.29 | 50% |")
        .contains("Geometric mean of the ratio: 0.286");
    assertThatThrownBy(() -> run("--graphs", folder.toString(), "--only", "karate"))
        .isInstanceOf(ElliException.class)
        .hasMessageContaining("no graph 'karate'");
  }

  @Test
  void namesTheOptionWhenTheFolderHasNoReference() throws IOException {
    assertThatThrownBy(() -> run("--graphs", folder.toString()))
        .isInstanceOf(ElliException.class)
        .hasMessageContaining("--graphs");
  }
}
