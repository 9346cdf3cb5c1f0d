package elli.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import elli.testing.Finished;
import elli.tools.bench.common.Children;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What depends on a JVM's registers or its history, and so needs a JVM of its own. */
class VectorKernelTest {
  @BeforeEach
  void needsSimd() {
    assumeTrue(Kernels.available().size() > 1, "this JVM has no SIMD kernel");
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 32})
  void narrowRegistersGiveThePlainKernelsBits(int bytes) throws IOException, InterruptedException {
    assertThat(report("bits", bytes)).contains("simd " + new KernelLoops(Kernels.plain()).bits());
  }

  /** The loops wait for the JIT, so nothing depends on the machine's load. */
  @ParameterizedTest
  @ValueSource(ints = {16, 32})
  @EnabledOnOs(architectures = {"amd64", "x86_64"})
  void vectorsStayInRegistersAfterOtherCodeHasUsedOtherWidths(int bytes)
      throws IOException, InterruptedException {
    assertThat(report("boxing", bytes)).contains("simd boxes in []");
  }

  private static String report(String subject, int registerBytes)
      throws IOException, InterruptedException {
    List<String> options =
        List.of(
            "-Xbatch", "-XX:MaxVectorSize=" + registerBytes, "--add-modules=jdk.incubator.vector");
    List<String> command = Children.java(options, KernelLoops.class.getName(), subject);
    return Finished.run(new ProcessBuilder(command), "").out();
  }
}
