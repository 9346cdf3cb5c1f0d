package elli.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;

/** What a command left behind. */
public record Finished(int exitCode, String out, String err) {
  /** Runs a process to its end, with {@code input} on its standard input. */
  public static Finished run(ProcessBuilder command, String input)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("elli-test-");
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process process =
        command
            .redirectInput(Files.writeString(folder.resolve("in"), input).toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", command.command()).isTrue();
      return new Finished(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      FileUtils.deleteQuietly(folder.toFile());
    }
  }
}
