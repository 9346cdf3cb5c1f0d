package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import elli.synthetic.BlockGraph;
import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Transaction;

class GenerateProcedureTest {
  private final TestDatabase database = TestDatabase.get();

  @Test
  void storesEachPairOnceWithItsWeightAndEachNodeWithItsBlock() {
    assertThat(
            database.row(
                "CALL elli.generate({sizes: [4, 6], delta: 0.5, randomSeed: 9, nodeLabel: 'Two"
                    + " blocks', relationshipType: 'NEAR'})"))
        .containsEntry("nodeCount", 10L)
        .containsEntry("relationshipCount", 45L)
        .containsEntry("warnings", List.of());
    assertThat(
            database.row(
                "MATCH (n:`Two blocks`) WITH n ORDER BY n.block RETURN collect(n.block) AS b"))
        .containsEntry("b", List.of(0L, 0L, 0L, 0L, 1L, 1L, 1L, 1L, 1L, 1L));
    BlockGraph expected = new BlockGraph(new int[] {4, 6}, 0.5, 9);
    List<Object> across =
        database
            .query("MATCH (:`Two blocks` {block: 0})-[r:NEAR]-({block: 1}) RETURN r.weight AS w")
            .stream()
            .map(row -> row.get("w"))
            .collect(Collectors.toList());
    assertThat(across).hasSize(24).contains(expected.weight(0, 4), expected.weight(3, 9));
  }

  @Test
  void joinsNoBlocksAtDeltaZeroAndWarnsOfALabelInUse() {
    String call = "CALL elli.generate({sizes: [3, 1, 5], delta: 0, nodeLabel: 'Apart'})";
    assertThat(database.row(call))
        .containsEntry("relationshipCount", 13L)
        .containsEntry("maxConductance", 0.0);
    assertThat(database.row(call).get("warnings"))
        .asInstanceOf(LIST)
        .singleElement()
        .asString()
        .contains("`Apart`");
  }

  @Test
  void leavesNothingWhenTheCallerRollsBack() {
    try (Transaction transaction = database.service().beginTx()) {
      assertThat(transaction.execute("CALL elli.generate({sizes: 3, nodeLabel: 'Undone'})").next())
          .containsEntry("nodeCount", 3L);
    }
    assertThat(database.query("MATCH (n:Undone) RETURN n")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{} | `sizes` is required",
        "{sizes: []} | at least one block",
        "{sizes: [3, 0]} | positive integers",
        "{sizes: [3, null]} | positive integers",
        "{sizes: [2.5]} | positive integers",
        "{sizes: [4294967299]} | positive integers",
        "{sizes: [3], delta: 2.5} | `delta` must be from 0 to 2",
        "{sizes: [3], delta: -1} | `delta` must be",
        "{sizes: [3], nodeLabel: '*'} | wildcard",
        "{sizes: [20000]} | 199,990,000 relationships",
        "{size: [3]} | `sizes`"
      })
  void refusesABadConfiguration(String configuration, String message) {
    assertThat(database.error("CALL elli.generate(" + configuration + ")")).contains(message);
  }

  @Test
  void refusesAGraphThatTheHeapCannotHold() {
    assumeTrue(Runtime.getRuntime().maxMemory() < 64L << 30, "Skipped: this heap might hold it.");
    assertThat(database.error("CALL elli.generate({sizes: $s})", Map.of("s", List.of(5000, 5000))))
        .contains("This job needs", "smaller `sizes`");
  }
}
