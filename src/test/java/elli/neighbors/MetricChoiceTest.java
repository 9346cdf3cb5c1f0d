package elli.neighbors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class MetricChoiceTest {
  private final Random random = new Random(1);

  private static Metric chosenFor(int length, IntToDoubleFunction numbers) {
    MetricChoice choice = new MetricChoice();
    for (int node = 0; node < 200; node++) {
      double[] vector = new double[length];
      // Most are missing, and stored as zeros.
      choice.add(vector);
      choice.add(vector);
      Arrays.setAll(vector, numbers);
      choice.add(vector);
    }
    return choice.metric();
  }

  @Test
  void embeddingsAndCountsOfWordsGetCosines() {
    assertThat(chosenFor(64, i -> 3 * random.nextGaussian())).isEqualTo(Metric.COSINE);
    assertThat(chosenFor(500, i -> random.nextInt(20) / 18)).isEqualTo(Metric.COSINE);
    assertThat(chosenFor(4, i -> random.nextBoolean() ? 0.5 : -0.5)).isEqualTo(Metric.COSINE);
  }

  @Test
  void coordinatesAndMeasurementsGetDistances() {
    assertThat(chosenFor(3, i -> random.nextGaussian())).isEqualTo(Metric.EUCLIDEAN);
    assertThat(chosenFor(60, i -> 50 + 10 * random.nextGaussian())).isEqualTo(Metric.EUCLIDEAN);
    assertThat(chosenFor(2, i -> (i == 0 ? 52.5 : 13.4) + random.nextDouble() / 100))
        .as("places in one town, whose lengths hardly differ")
        .isEqualTo(Metric.EUCLIDEAN);
  }
}
