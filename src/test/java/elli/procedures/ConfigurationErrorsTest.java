package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Session;
import org.neo4j.driver.exceptions.Neo4jException;

/** What a client receives through Bolt. */
class ConfigurationErrorsTest {
  private static TestDatabase database;

  @BeforeAll
  static void store() {
    database = TestDatabase.empty();
    database.store(Graphs.cycle(8));
    database.query("MATCH (n) SET n:Paper");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          stats({k: 0}) | `k` must be from 1 to 2000, but is 0.
          stats({k: 9999999999}) | `k` must be from 1 to 2000, but is 9999999999.
          stats({k: 2.0}) | `k` must be an integer or 'auto', but is 2.0.
          stats({k: '2'}) | but is the string '2'.
          stats({k: 2, K: 3}) | `k` is given twice
          stats({k: 2, nodeLabel: 'Paper'}) | Did you mean `nodeLabels`?
          stats({k: 2, weightProperty: 'w'}) | Did you mean `nodeWeightProperty` or `relationshipWeightProperty`?
          stats({k: 2, writeProperty: 'c'}) | Unknown configuration key `writeProperty`.
          stats({k: 2, nodeLabels: 'paper'}) | does not have. Did you mean `Paper`?
          stats({k: 2, nodeLabels: []}) | `nodeLabels` is empty
          stats({k: 2, nodeLabels: ['Paper', 1]}) | but is the list ['Paper', 1].
          stats({k: 2, relationshipTypes: ['LINKS']}) | Did you mean `LINK`?
          stats({k: 2, relationshipWeightProperty: 'wieght'}) | Did you mean `weight`?
          stats({k: 2, relationshipWeightProperty: 2}) | must be a string, or a map such as
          stats({k: 2, relationshipWeightProperty: {LINKS: 2}}) | Did you mean `LINK`?
          stats({k: 2, relationshipWeightProperty: {LINK: 'wieght'}}) | Did you mean `weight`?
          stats({k: 2, relationshipWeightProperty: {LINK: -1}}) | `relationshipWeightProperty.LINK` must be a property, or
          stats({k: 2, negativeWeights: 'ignore'}) | no weights are read
          write({k: 2, writeProperty: 'weight', relationshipWeightProperty: {LINK: 'weight'}}) | both name the property
          stats({k: 2, seedProperty: 'nowhere'}) | `seedProperty` names the property `nowhere`
          stats({k: 2, objective: 'best'}) | one of 'paper', 'communities', 'conductance'
          stats({k: 2, aggregation: {a: 1}}) | one of 'SUM', 'MAX', 'MIN', but is a map.
          stats({k: 2, tolerance: 0}) | `tolerance` must be at least 1e-13
          stats({k: 2, defaultWeight: -1}) | `defaultWeight` must be a finite number
          stats({k: 2, concurrency: 0}) | `concurrency` must be at least 1, but is 0.
          stats({k: 2, logProgress: date('2020-01-02')}) | true or false, but is the temporal value
          stats({k: 2, neighbors: 5}) | `neighbors` needs a `vectorProperty`
          stats({k: 2, neighbors: 10001}) | `neighbors` must be from 1 to 10000
          stats({k: 2, pairs: [], relationshipTypes: 'LINK'}) | has no effect beside `pairs`
          stats.estimate({k: 2, nodeCount: 10}) | `relationshipCount` is required
          write({k: 2}) | `writeProperty` is required
          write({k: 2, writeProperty: ' '}) | `writeProperty` must not be blank
          write({k: 2, writeProperty: 'c', batchSize: 0}) | `batchSize` must be at least 1
          spectrum({maxK: 1}) | `maxK` must be at least 2
          spectrum({maxK: 2001}) | to 2000, but is 2001
          evaluate({}) | `communityProperty` is required
          evaluate({communityProperty: 'weight'}) | which no selected node has
          """)
  void aMistakeGetsAMessageInCyphersWords(String call, String message) {
    try (Session session = database.driver().session()) {
      Neo4jException failure =
          catchThrowableOfType(
              Neo4jException.class, () -> session.run("CALL elli." + call).consume());

      assertThat(failure.code()).isEqualTo("Neo.ClientError.Procedure.ProcedureCallFailed");
      assertThat(failure.getMessage())
          .contains(message)
          .doesNotContain("Exception", "java.", "Error");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "{k: null}", "{maxK: 100000}"})
  void withoutKTheDataDecides(String argument) {
    Map<String, Object> row = database.row("CALL elli.stats(" + argument + ")");
    assertThat(Calls.<Map<String, Object>>get(row, "configuration")).containsEntry("k", "auto");
  }

  @Test
  void keysIgnoreCaseNullIsAbsentAndAnIntegerServesAsAFloat() {
    assertThat(database.row("CALL elli.stats({K: 2, REGULARIZATION: 1, objective: null})"))
        .containsEntry("communityCount", 2L);
  }
}
