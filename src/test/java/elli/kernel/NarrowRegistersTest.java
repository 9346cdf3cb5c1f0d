package elli.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The SIMD kernel has code for each width of register, and one JVM runs only one of them. */
class NarrowRegistersTest {
  private static final int ROWS = 50;

  @ParameterizedTest
  @ValueSource(ints = {16, 32})
  void aStepHasThePlainKernelsBits(int bytes) throws IOException {
    assumeTrue(Kernels.available().size() > 1, "this JVM has no SIMD kernel");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:MaxVectorSize=" + bytes,
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName())
            .redirectErrorStream(true)
            .start();

    List<String> lines = new String(child.getInputStream().readAllBytes(), UTF_8).lines().toList();

    assertThat(lines).contains("simd " + Child.step(Kernels.plain()));
  }

  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      System.out.println(Kernels.best().name() + " " + step(Kernels.best()));
    }

    static int step(Kernel kernel) {
      Random random = new Random(1);
      int[] offsets = IntStream.rangeClosed(0, ROWS).map(row -> row * row / 8).toArray();
      int entries = offsets[ROWS];
      SparseRows matrix =
          new SparseRows(
              offsets,
              random.ints(entries, 0, ROWS).toArray(),
              floats(entries, random),
              new float[entries]);
      int length = Panel.floatIndex(ROWS);
      float[] next = floats(length, random);
      Recurrence with = new Recurrence(1.7f, -0.3f, -1, floats(Panel.WIDTH, random));
      kernel.step(matrix, with, floats(length, random), floats(length, random), next, 1, ROWS - 1);
      return Arrays.hashCode(next);
    }

    private static float[] floats(int length, Random random) {
      float[] values = new float[length];
      for (int i = 0; i < length; i++) {
        values[i] = random.nextFloat() - 0.5f;
      }
      return values;
    }
  }
}
