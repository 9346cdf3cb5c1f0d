package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFilesTest {
  @TempDir Path folder;
  private final StringWriter notices = new StringWriter();

  @Test
  void eachInputReplacesItsOwnResultAndNoOther() {
    assertThat(write("first server", "1")).isEqualTo("neo4j-clusters.csv neo4j-report.html");
    assertThat(write("first server", "2")).isEqualTo("neo4j-clusters.csv neo4j-report.html");
    assertThat(notices.toString()).isEmpty();

    assertThat(write("second server", "3")).isEqualTo("neo4j-2-clusters.csv neo4j-2-report.html");
    assertThat(write("second server", "4")).isEqualTo("neo4j-2-clusters.csv neo4j-2-report.html");

    assertThat(notices.toString()).contains("is called 'neo4j-2'");
    assertThat(folder.resolve("neo4j-clusters.csv")).hasContent("2");
    assertThat(folder.resolve("neo4j-2-report.html")).hasContent("4");
  }

  @Test
  void sparesAFileThatItDidNotWriteAndALinkToNowhere() throws IOException {
    Path own = Files.writeString(folder.resolve("neo4j-report.html"), "mine");
    Files.createSymbolicLink(folder.resolve("neo4j-2-clusters.csv"), Path.of("nowhere"));

    assertThat(write("server", "1")).isEqualTo("neo4j-3-clusters.csv neo4j-3-report.html");
    assertThat(own).hasContent("mine");
  }

  @Test
  void sparesItsOwnResultOnceSomeoneHasEditedIt() throws IOException {
    write("server", "1");
    Path edited = Files.writeString(folder.resolve("neo4j-clusters.csv"), "1, and my notes");

    assertThat(write("server", "2")).startsWith("neo4j-2-");
    assertThat(edited).hasContent("1, and my notes");
  }

  @Test
  void replacesNothingWhereItCannotKeepItsLedger() throws IOException {
    Files.createDirectory(folder.resolve(DefaultNames.LEDGER));

    assertThat(write("server", "1")).startsWith("neo4j-clusters");
    assertThat(write("server", "2")).startsWith("neo4j-2-");
  }

  private String write(String source, String text) {
    return new ResultFiles(folder, "neo4j", source, List.of())
            .write(
                Map.of(ResultFiles.CSV, text, ResultFiles.REPORT, text), new PrintWriter(notices))
            .stream()
            .map(file -> file.getFileName().toString())
            .sorted()
            .collect(Collectors.joining(" "));
  }
}
