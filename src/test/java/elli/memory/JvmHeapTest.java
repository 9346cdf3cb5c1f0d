package elli.memory;

import static org.assertj.core.api.Assertions.assertThat;

import elli.config.Config;
import elli.config.Keys;
import elli.run.Run;
import elli.testing.QuietHost;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard on a real heap, in a JVM of its own. */
class JvmHeapTest {
  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseSerialGC"})
  void aRunStartsOnAFullHeapAndStopsOnceThatProvesLive(String collector) throws Exception {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                collector,
                "-cp",
                "target/classes" + File.pathSeparator + "target/test-classes",
                Crowded.class.getName())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .startsWith("Started.")
        .containsPattern("was stopped: after a full garbage collection, 1\\d\\d MiB");
  }

  /** Fills the heap, starts a run, and only then has the heap collected. */
  static final class Crowded {
    private static final List<byte[]> LIVE = new ArrayList<>();

    public static void main(String[] arguments) throws InterruptedException {
      while (LIVE.size() * 8192L < 0.9 * Runtime.getRuntime().maxMemory()) {
        LIVE.add(new byte[8192]);
      }
      Run run = new Run(new QuietHost(), Config.parse(Map.of(), Keys.RUN));
      run.reserve(1 << 20, "ask for less");
      System.out.println("Started.");
      try {
        System.gc();
        // The JVM reports a collection on another thread.
        for (int wait = 0; wait < 1000; wait++) {
          run.job().checkStop();
          Thread.sleep(10);
        }
      } catch (Refusal stop) {
        System.out.println(stop.getMessage());
      }
    }
  }
}
