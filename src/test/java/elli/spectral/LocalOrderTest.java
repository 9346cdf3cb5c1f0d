package elli.spectral;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Graph;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalOrderTest {
  @Test
  void theSampleOfAHubAtTheEndOfTheLargestGraphStaysInsideItsRow() {
    int end = 2 * Graph.MAX_RELATIONSHIPS;
    int start = end - 100_000_020;
    int stride = LocalOrder.stride(end - start);
    IntStream sample =
        IntStream.iterate(start, at -> at < end, at -> LocalOrder.advance(at, stride, end));
    assertThat(sample.limit(100)).hasSize(25).allMatch(entry -> entry >= start);
  }
}
