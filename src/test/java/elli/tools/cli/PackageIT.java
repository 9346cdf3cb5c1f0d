package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Finished;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code target/elli-cli.zip}, unpacked in a folder with a space in its name. */
class PackageIT {
  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpackOnce() throws IOException {
    home = unpack(folder.resolve("my tools"));
  }

  /** Unpacks as unzip does, with the files' modes. Returns the package's one folder. */
  static Path unpack(Path place) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath("target/elli-cli.zip").get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        Path file = place.resolve(entry.getName());
        if (!entry.isDirectory()) {
          Files.createDirectories(file.getParent());
          try (InputStream bytes = zip.getInputStream(entry)) {
            Files.copy(bytes, file);
          }
          assertThat(file.toFile().setExecutable((entry.getUnixMode() & 1) != 0)).isTrue();
        }
      }
    }
    assertThat(place.toFile().list()).containsExactly("elli-cli");
    return place.resolve("elli-cli");
  }

  static Finished run(Path home, Path work, Map<String, String> environment, String... arguments)
      throws Exception {
    List<String> words = new ArrayList<>(List.of(home.resolve("bin/elli").toString()));
    words.addAll(List.of(arguments));
    ProcessBuilder command = new ProcessBuilder(words).directory(work.toFile());
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command.environment().putAll(environment);
    return Finished.run(command, "");
  }

  @Test
  void clustersAFile() throws Exception {
    Files.writeString(folder.resolve("my edges.csv"), "a,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\n");

    Finished run = run(home, folder, Map.of(), "cluster", "my edges.csv", "--k", "2");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(Files.readAllLines(folder.resolve("my edges-clusters.csv")))
        .extracting(line -> line.substring(0, 3))
        .containsExactly("nod", "a,0", "b,0", "c,0", "d,1", "e,1", "f,1");
    assertThat(folder.resolve("my edges-report.html")).content().contains("d3js.org");
  }

  @Test
  void aDefaultNameReplacesOnlyTheSameFilesResult(@TempDir Path work) throws Exception {
    for (String month : List.of("may", "june", "may")) {
      Files.createDirectories(work.resolve(month));
      Files.writeString(work.resolve(month + "/e.csv"), "a,b\nb,c\nc,a\nc," + month + "\n");

      Finished run = run(home, work, Map.of(), "cluster", month + "/e.csv", "--no-report");

      assertThat(run.err()).contains("Wrote e-" + (month.equals("may") ? "" : "2-") + "clusters");
    }
    assertThat(work.resolve("e-clusters.csv")).content().contains("may");
    assertThat(work.resolve("e-2-clusters.csv")).content().contains("june");
  }

  @Test
  void refusesAnArchiveThatUnpacksBeyondTheLimitInASmallHeap() throws Exception {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write("1,2\n".repeat(2_500_000).getBytes(StandardCharsets.UTF_8));
    }
    try (OutputStream out = Files.newOutputStream(folder.resolve("large.csv.gz"))) {
      for (int copy = 0; copy < 101; copy++) {
        member.writeTo(out);
      }
    }

    Finished run =
        run(home, folder, Map.of("ELLI_JAVA_OPTS", "-Xmx256m"), "cluster", "large.csv.gz");

    assertThat(run.err()).contains("large.csv.gz", "over 1 GB");
    assertThat(run.exitCode()).isEqualTo(3);
  }

  @Test
  void saysWhatItCannotDo() throws Exception {
    Finished demo = run(home, folder, Map.of(), "demo");
    assertThat(demo.err()).contains("only from a checkout");
    assertThat(demo.exitCode()).isEqualTo(2);

    Finished noJava = run(home, folder, Map.of("JAVA_HOME", folder.toString()), "--help");
    assertThat(noJava.err()).contains("Install Java 17");
    assertThat(noJava.exitCode()).isEqualTo(4);
  }

  @Test
  void holdsThePluginTheDocsAndOnlyTheListedLibraries() throws IOException {
    assertThat(home.resolve("elli.jar")).hasSameBinaryContentAs(Path.of("target/elli.jar"));
    assertThat(home.resolve("bin/elli.bat")).content().contains("\r\n");
    assertThat(home.resolve("docs/cli.md")).exists();
    assertThat(home.resolve("cypher-examples/README.md")).exists();
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      for (Path jar : jars.toList()) {
        try (ZipFile zip = ZipFile.builder().setPath(jar).get()) {
          assertThat(Collections.list(zip.getEntries()))
              .extracting(ZipEntry::getName)
              .filteredOn(name -> name.endsWith(".class") && !name.endsWith("module-info.class"))
              .allMatch(
                  name ->
                      name.matches(
                          "(META-INF/versions/\\d+/)?(elli/tools/(cli|bolt|reader|store)|picocli|com/google/gson|de/siegmar/fastcsv|org/mozilla/universalchardet|io/netty|reactor"
                              + "|org/(apache/commons|neo4j/(driver|bolt/connection)|reactivestreams))/.*"));
        }
      }
    }
  }
}
