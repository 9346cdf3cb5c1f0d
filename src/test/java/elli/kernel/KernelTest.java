package elli.kernel;

import static elli.kernel.Panel.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  private final Random random = new Random(1);

  /** Rows of every length from 0 to 36. */
  private SparseRows matrix(int rows) {
    int[] offsets = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      offsets[row + 1] = offsets[row] + (row + 5) % 37;
    }
    int entries = offsets[rows];
    return new SparseRows(
        offsets,
        random.ints(entries, 0, rows).toArray(),
        floats(entries, 1),
        floats(entries, 1e-8f));
  }

  private float[] floats(int length, float scale) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = scale * (random.nextFloat() - 0.5f);
    }
    return values;
  }

  private double[] doubles(int rows) {
    return random.doubles(Panel.doubleIndex(rows), -1, 1).toArray();
  }

  @Test
  void theFlagSelectsTheVectorKernel() {
    assumeTrue(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
    assertThat(Kernels.available()).extracting(Kernel::name).containsExactly("plain", "simd");
  }

  @ParameterizedTest
  @ValueSource(strings = {"VectorKernel", "VectorSimilarityKernel"})
  void noVectorCrossesACallThatTheJitMayNotInline(String kernel) throws ClassNotFoundException {
    assumeTrue(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
    assertThat(Class.forName("elli.kernel." + kernel).getDeclaredMethods())
        .isNotEmpty()
        .noneMatch(method -> method.toString().contains("jdk.incubator.vector"));
  }

  /** The widths lie on either side of those at which the plain kernel works in parts. */
  @ParameterizedTest
  @CsvSource({"1,1,1", "7,2,1", "65,3,5", "259,13,2"})
  void severalPanelsGiveTheBitsOfOneAtATime(int rows, int inputs, int outputs) {
    double[][] x = Stream.generate(() -> doubles(rows + 2)).limit(inputs).toArray(double[][]::new);
    double[][][] tiles = new double[outputs][inputs][];
    double[][] grams = new double[inputs][WIDTH * WIDTH];
    double[][] products = new double[outputs][Panel.doubleIndex(rows + 1)];
    for (int down = 0; down < inputs; down++) {
      Kernels.plain().addGram(x[down], x[0], grams[down], 2, rows + 2);
      for (int right = down % 2; right < outputs; right += 2) {
        tiles[right][down] = random.doubles(WIDTH * WIDTH).toArray();
        Kernels.plain().addProduct(x[down], tiles[right][down], products[right], 1, 2, rows + 2);
      }
    }
    for (Kernel kernel : Kernels.available()) {
      double[][] sums = new double[inputs][WIDTH * WIDTH];
      double[][] y = new double[outputs][Panel.doubleIndex(rows + 1)];
      kernel.addGrams(x, x[0], sums, 2, rows + 2);
      kernel.addProducts(x, tiles, y, 1, 2, rows + 2);
      assertThat(sums).isDeepEqualTo(grams);
      assertThat(y).isDeepEqualTo(products);
    }
  }

  /** The largest size makes the plain kernel fetch ahead. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 17, 63, 64, 65, 160_000})
  void everyKernelReturnsTheSameBits(int rows) {
    SparseRows a = matrix(rows);
    int length = Panel.floatIndex(rows);
    float[] z = floats(length, 1);
    float[] source = floats(length, 1);
    float[] before = floats(length, 1);
    Recurrence with = new Recurrence(1.7f, -0.3f, -1, floats(WIDTH, 1));
    double[] x = doubles(rows);
    double[] y = doubles(rows);
    double[] tile = random.doubles(WIDTH * WIDTH).toArray();
    int from = rows / 3;
    int to = Math.min(rows, from + 200);
    Object[][] results =
        Kernels.available().stream()
            .map(
                kernel -> {
                  float[] next = before.clone();
                  double[] product = y.clone();
                  double[] gram = tile.clone();
                  double[] sum = y.clone();
                  kernel.step(a, with, z, source, next, from, to);
                  kernel.multiply(a, x, product, from, to);
                  kernel.addGram(x, y, gram, from, to);
                  kernel.addProduct(x, tile, sum, 0, from, to);
                  float[] rounded = before.clone();
                  double[] widened = y.clone();
                  kernel.narrow(x, from, rounded, 0, to - from);
                  kernel.widen(z, from, widened, 0, to - from);
                  return new Object[] {next, product, gram, sum, rounded, widened};
                })
            .toArray(Object[][]::new);
    assertThat(Arrays.deepEquals(results[results.length - 1], results[0])).isTrue();

    int lane = 11;
    double exact = 0;
    double rounded = 0;
    for (int entry = a.offsets()[from]; entry < a.offsets()[from + 1]; entry++) {
      exact +=
          ((double) a.values()[entry] + a.remainders()[entry])
              * x[Panel.doubleIndex(a.columns()[entry]) + lane];
      rounded += a.values()[entry] * z[Panel.floatIndex(a.columns()[entry]) + lane];
    }
    int at = Panel.floatIndex(from) + lane;
    double step = 1.7 * rounded - 0.3 * z[at] - before[at] + with.source()[lane] * source[at];
    assertThat((double) ((float[]) results[0][0])[at]).isCloseTo(step, within(1e-5));
    assertThat(((double[]) results[0][1])[Panel.doubleIndex(from) + lane])
        .isCloseTo(exact, within(1e-14));
  }
}
