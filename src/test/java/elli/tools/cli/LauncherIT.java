package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Finished;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs a copy of the launcher in a checkout with a space in its name, through a link, from another
 * folder. The copy uses this build's classes, and its PATH has no Maven unless a test adds one.
 */
class LauncherIT {
  @TempDir Path folder;
  private Path checkout;
  private Path bin;
  private Path work;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = folder.resolve("my checkout");
    bin = Files.createDirectory(folder.resolve("bin"));
    work = Files.createDirectory(folder.resolve("my work"));
    for (String name : List.of("src/main", "src/cli", "src/bench", "target")) {
      Files.createDirectories(checkout.resolve(name));
    }
    Files.copy(Path.of("elli"), checkout.resolve("elli"));
    Files.createFile(checkout.resolve("pom.xml"));
    Files.copy(Path.of("target/tools.classpath"), checkout.resolve("target/tools.classpath"));
    FileUtils.copyDirectory(
        new File("target/classes"), checkout.resolve("target/classes").toFile());
    Files.createFile(checkout.resolve("target/elli.jar"));
    Files.createSymbolicLink(bin.resolve("elli"), Path.of("../my checkout/elli"));
    for (String tool : List.of("bash", "dirname", "readlink", "find", "rm", "locale")) {
      Path real =
          Stream.of(System.getenv("PATH").split(File.pathSeparator))
              .map(place -> Path.of(place, tool))
              .filter(Files::isExecutable)
              .findFirst()
              .orElseThrow();
      install(tool, "exec '" + real + "' \"$@\"");
    }
  }

  @Test
  void demoFindsTheFactionsOfTheKarateClub() throws Exception {
    Finished demo = elli(Map.of(), "", "demo");

    assertThat(demo.exitCode()).as(demo.err()).isZero();
    assertThat(demo.out())
        .contains(
            "34 members, 78 friendships",
            "Mr. Hi, 2, ",
            "11, 12, 13, 14, 17, 18, 20, 22\n",
            "15, 16, 19, 21, 23, 24, 25",
            "33, John A.\n");
    assertThat(work.resolve("karate-report.html")).content().contains("Mr. Hi");
    assertThat(work.toFile().list())
        .as("the database is gone")
        .containsExactlyInAnyOrder("karate-report.html", DefaultNames.LEDGER);
  }

  @Test
  void clustersAPipeAndKeepsStandardOutputForTheCsv() throws Exception {
    Finished run =
        elli(Map.of(), "é b\nb c\nc é\nc d\nd e\n", "cluster", "-", "--k", "2", "--out", "-");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out().lines())
        .extracting(line -> line.substring(0, 3))
        .containsExactly("nod", "é,0", "b,0", "c,0", "d,1", "e,1");
    assertThat(work.resolve("graph-report.html")).exists();
  }

  @Test
  void buildsOnlyWhenASourceIsNewer() throws Exception {
    install("mvn", "echo noise; : > target/built");
    assertThat(elli(Map.of(), "", "--help").exitCode()).isZero();
    assertThat(checkout.resolve("target/built")).doesNotExist();

    outdateBuild();
    assertThat(elli(Map.of(), "", "--help").out()).startsWith("Usage: elli");
    assertThat(checkout.resolve("target/built")).exists();
  }

  @Test
  void saysWhatIsMissingOrFailed() throws Exception {
    outdateBuild();
    assertRefused(Map.of("JAVA_HOME", ""), "Java was not found");
    assertRefused(Map.of("JAVA_HOME", work.toString()), "has no working bin/java");
    assertRefused(Map.of(), "Maven was not found");
    install("mvn", "echo no such artifact; exit 1");
    assertRefused(Map.of(), "no such artifact");
  }

  private void assertRefused(Map<String, String> environment, String message) throws Exception {
    Finished run = elli(environment, "", "demo");
    assertThat(run.err()).contains(message);
    assertThat(run.exitCode()).isEqualTo(4);
  }

  private void outdateBuild() throws IOException {
    Files.setLastModifiedTime(checkout.resolve("target/elli.jar"), FileTime.fromMillis(0));
  }

  private void install(String tool, String script) throws IOException {
    assertThat(
            Files.writeString(bin.resolve(tool), "#!/bin/sh\n" + script)
                .toFile()
                .setExecutable(true))
        .isTrue();
  }

  private Finished elli(Map<String, String> environment, String input, String... arguments)
      throws Exception {
    List<String> words = new ArrayList<>(List.of(bin.resolve("elli").toString()));
    words.addAll(List.of(arguments));
    ProcessBuilder command = new ProcessBuilder(words).directory(work.toFile());
    command.environment().put("PATH", bin.toString());
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command
        .environment()
        .put("ELLI_JAVA_OPTS", "-Xmx1g -XX:TieredStopAtLevel=1 -Djava.io.tmpdir=.");
    command.environment().putAll(environment);
    return Finished.run(command, input);
  }
}
