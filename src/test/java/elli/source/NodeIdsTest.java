package elli.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeIdsTest {
  @ParameterizedTest
  @ValueSource(longs = {5, 300, 700, 100_000, 1L << 45})
  void numbersIdsInAscendingOrderHoweverFarApart(long span) {
    long[] ids = new Random(span).longs(400, 17, 17 + span).toArray();
    List<Long> sorted = LongStream.of(ids).distinct().sorted().boxed().toList();

    NodeIds nodes = NodeIds.of(ids);

    assertThat(nodes.count()).isEqualTo(sorted.size());
    for (long id : sorted) {
      assertThat(nodes.id(nodes.indexOf(id))).isEqualTo(id);
      for (long near = id - 1; near <= id + 1; near++) {
        assertThat(nodes.indexOf(near)).isEqualTo(sorted.indexOf(near));
      }
    }
  }

  @Test
  void anEmptySetHoldsNothing() {
    assertThat(NodeIds.of(new long[0]).indexOf(0)).isEqualTo(-1);
  }
}
