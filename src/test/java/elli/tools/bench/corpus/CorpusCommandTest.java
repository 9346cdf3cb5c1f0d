package elli.tools.bench.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CorpusCommandTest {
  @TempDir Path data;

  @BeforeEach
  void writeCorpus() throws IOException {
    writeCliques("small", 2, 8);
    writeCliques("large", 3, 12);
    Files.writeString(
        data.resolve("corpus.json"),
        """
        {"graphs": {
           "large": {"folder": "large", "results": {"leiden": 0.5, "examples-x": 1, "rare": 1}},
           "small": {"folder": "small", "results": {"leiden": 0.7, "examples-x": 1}}},
         "groups": {"small": {"folder": "small", "results": {"infomap": 0.25}}},
         "signed": {"small": {"folder": "small", "results": {}}}}
        """);
  }

  /** A chain of cliques, each of which is a class. */
  private void writeCliques(String name, int count, int size) throws IOException {
    StringBuilder edges = new StringBuilder("source,target,weight\n");
    StringBuilder labels = new StringBuilder("node,label\n");
    for (int node = 0; node < count * size; node++) {
      labels.append(node + "," + node / size + "\n");
      for (int other = 0; other < node; other++) {
        if (other / size == node / size || other == node - 1) {
          edges.append(other + "," + node + ",1\n");
        }
      }
    }
    Path folder = Files.createDirectory(data.resolve(name));
    write(folder.resolve("edges.csv.gz"), edges);
    write(folder.resolve("labels.csv.gz"), labels);
  }

  private static void write(Path file, StringBuilder text) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  private String run(String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("--data", data.toString(), "--output", data.resolve("out").toString()));
    CorpusCommand command = new CorpusCommand();
    StringWriter out = new StringWriter();
    new CommandLine(command).setOut(new PrintWriter(out)).parseArgs(all.toArray(String[]::new));
    command.call();
    return out.toString();
  }

  @Test
  void printsEachFamilysMeanBesideTheToolsThatRanOnAllOfIt() {
    assertThat(run("graphs", "groups", "signed"))
        .contains(
            "| graphs | large | 3 | 1.000 | 1.000 | 3 |",
            "| graphs | 2 | AMI | 1.000 | 1.000 | leiden 0.600 |",
            "| groups | 1 | group F1 |  | 1.000 | infomap 0.250 |",
            "| signed | 1 | AMI | 1.000 | 1.000 |  |");
  }

  @Test
  void comparesWithSavedScoresOnTheSetsOfBoth() throws IOException {
    String file = data.resolve("scores.json").toString();
    assertThat(run("graphs", "--quick", "--save", file))
        .contains("| graphs | 1 | AMI | 1.000 | 1.000 | leiden 0.700 |");
    assertThat(run("graphs", "--compare", file)).contains("| graphs, auto | 1 | +0.0000 |  |");
    Files.writeString(Path.of(file), "{\"graphs, k given\": {\"small\": 0.9, \"large\": 0.7}}");
    assertThat(run("graphs", "--compare", file))
        .contains("| graphs, k given | 2 | +0.2000 | 0.1000 |", "| graphs, auto | 0 |  |  |");
  }

  @Test
  void comparesTwoSettings() {
    assertThat(run("graphs", "--versus", "maxK=2"))
        .contains("| graphs, k given | 2 | +0.0000 | 0.0000 |", "| graphs, auto | 2 | -0.");
  }

  @Test
  void namesWhatIsWrongWithItsInput() {
    assertThatThrownBy(() -> run("typed")).hasMessageContainingAll("peers.json", "--data");
    assertThatThrownBy(() -> run("texts")).hasMessageContaining("no sets under 'texts'");
    assertThatThrownBy(() -> run("graphs", "--set", "k=3")).hasMessageContaining("`k`");
    assertThatThrownBy(() -> run("graphs", "--compare", data.resolve("corpus.json").toString()))
        .hasMessageContaining("--compare");
    assertThatThrownBy(() -> run("graphs", "--save", data.resolve("no/file").toString()))
        .hasMessageContaining("folder does not exist");
  }
}
