package elli.grouping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.dense.Block;
import elli.ellipsoid.Ellipsoid;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.testing.Clouds;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StoppingTest {
  private static final int CHECKS = 40;

  static Stream<Named<BiConsumer<Block, Job>>> groupings() {
    return Stream.of(
        Named.of("ellipsoid", Ellipsoid::enclosing),
        Named.of("spa", Spa::select),
        Named.of("snpa", Snpa::select),
        Named.of("kmeans", (points, job) -> KMeans.partition(points, 0, 1, job)),
        Named.of("cosine", (points, job) -> CosineAssignment.assign(points, Ranking.all(50), job)));
  }

  @ParameterizedTest
  @MethodSource("groupings")
  void checksOftenAndStopsAtOnce(BiConsumer<Block, Job> grouping) {
    AtomicInteger checks = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public void checkStop() {
            if (checks.incrementAndGet() >= CHECKS) {
              throw new CancellationException();
            }
          }
        };
    try (Job job = Job.of(1, monitor)) {
      assertThatThrownBy(() -> grouping.accept(Clouds.gaussian(3000, 50, 1), job))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(checks).hasValue(CHECKS);
  }
}
