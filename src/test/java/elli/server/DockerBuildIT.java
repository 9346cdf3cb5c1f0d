package elli.server;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Finished;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the Dockerfile's build stage in an empty folder, without Docker. */
class DockerBuildIT {
  @Test
  void theBuildStageLeavesTheJarThatTheImageCopies(@TempDir Path stage) throws Exception {
    String[] stages =
        Files.readString(Path.of("docker/Dockerfile")).replace("\\\n", " ").split("\nFROM ");
    for (String line : stages[1].lines().toList()) {
      List<String> words = List.of(line.split(" +"));
      if (line.startsWith("COPY ")) {
        File target = stage.resolve(words.get(words.size() - 1)).toFile();
        for (String source : words.subList(1, words.size() - 1)) {
          if (new File(source).isDirectory()) {
            FileUtils.copyDirectory(new File(source), target);
          } else {
            FileUtils.copyFileToDirectory(new File(source), target);
          }
        }
      } else if (line.startsWith("RUN ")) {
        List<String> command = words.subList(words.indexOf("mvn"), words.size());
        Finished maven = Finished.run(new ProcessBuilder(command).directory(stage.toFile()), "");
        assertThat(maven.exitCode()).as(maven.out()).isZero();
      }
    }

    String workdir = StringUtils.substringBetween(stages[1], "WORKDIR ", "\n");
    String copied = StringUtils.substringBetween(stages[2], " " + workdir + "/", " ");
    try (JarFile jar = new JarFile(stage.resolve(copied).toFile())) {
      assertThat(jar.getEntry("elli/procedures/ClusterProcedures.class")).isNotNull();
    }
  }
}
