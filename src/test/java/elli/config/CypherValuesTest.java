package elli.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.Values;

/** Public, as are Neo4j's vectors. */
public class CypherValuesTest {
  /** Has the methods of Neo4j's vectors. A real one is read in {@code NewestNeo4jIT}. */
  public record Ramp(int dimensions) {
    public double doubleValue(int index) {
      return index + 0.5;
    }
  }

  @Test
  void readsTheNumbersOfListsArraysAndVectors() {
    for (Object value : List.of(List.of(0.5, 1.5f), new float[] {0.5f, 1.5f}, new Ramp(2))) {
      assertThat(CypherValues.numbers(value)).containsExactly(0.5, 1.5);
    }
    assertThat(CypherValues.numbers(new byte[] {-1, 2})).containsExactly(-1, 2);
    for (Object value : List.of(7L, "12", List.of(1L, "2"), new boolean[] {true})) {
      assertThat(CypherValues.numbers(value)).isNull();
    }
  }

  @Test
  void namesNeo4jsOwnTypes() {
    assertThat(CypherValues.describe(new Ramp(2))).isEqualTo("a vector");
    assertThat(CypherValues.describe(Values.pointValue(CoordinateReferenceSystem.CARTESIAN, 1, 2)))
        .isEqualTo("a point");
  }
}
