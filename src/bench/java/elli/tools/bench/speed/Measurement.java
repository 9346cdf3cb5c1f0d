package elli.tools.bench.speed;

import java.util.Map;
import java.util.Objects;

/**
 * What one contender reports.
 *
 * @param figures by name, such as {@code seconds}
 * @param eigenvalues the bottom ones that it found, so that the contenders can be compared
 * @param version who it was
 */
record Measurement(Map<String, Double> figures, double[] eigenvalues, String version) {
  double get(String name) {
    return Objects.requireNonNull(figures.get(name), name);
  }

  double seconds() {
    return get("seconds");
  }
}
