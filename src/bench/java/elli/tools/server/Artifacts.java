package elli.tools.server;

import elli.runtime.ElliException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Asks Maven for the jars of profiles in {@code src/servers/pom.xml}, and remembers the answer. */
final class Artifacts {
  private Artifacts() {}

  static List<Path> resolve(Release release, List<String> profiles) {
    Path pom = Checkout.HOME.resolve("src/servers/pom.xml");
    List<String> arguments = new ArrayList<>();
    arguments.add("--activate-profiles=" + String.join(",", profiles));
    arguments.add("-Dneo4j.version=" + release.version());
    if (release.gdsVersion() != null) {
      arguments.add("-Dgds.version=" + release.gdsVersion());
    }
    try {
      int fingerprint = (Files.readString(pom) + arguments).hashCode();
      String name = "%s-%s-%08x".formatted(release.version(), profiles.get(0), fingerprint);
      Path cache = Checkout.HOME.resolve(".elli/class-paths").resolve(name);
      if (!Files.exists(cache) || !read(cache).stream().allMatch(Files::exists)) {
        askMaven(pom, arguments, cache);
      }
      return read(cache);
    } catch (IOException e) {
      throw new ElliException(
          "Cannot get Neo4j %s through Maven: %s".formatted(release.version(), e.getMessage()), e);
    }
  }

  private static List<Path> read(Path cache) throws IOException {
    return Arrays.stream(Files.readString(cache).strip().split(File.pathSeparator))
        .map(Path::of)
        .toList();
  }

  private static void askMaven(Path pom, List<String> arguments, Path cache) throws IOException {
    Path folder = Files.createDirectories(cache.getParent());
    Path answer = Files.createTempFile(folder, "answer", null);
    Path log = Files.createTempFile(folder, "maven", ".log");
    List<String> command = new ArrayList<>(List.of("mvn", "--batch-mode", "--quiet"));
    command.addAll(List.of("--file", pom.toString(), "-Dmdep.outputFile=" + answer));
    command.addAll(arguments);
    command.add("dependency:build-classpath");
    try (ChildProcess maven = ChildProcess.start(command, folder, log)) {
      if (maven.waitFor() != 0) {
        throw new IOException("it failed.\n" + maven.lastOutput());
      }
      Files.move(answer, cache, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(answer);
      Files.deleteIfExists(log);
    }
  }
}
