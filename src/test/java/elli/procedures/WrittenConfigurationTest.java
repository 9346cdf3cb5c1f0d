package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.TestDatabase;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WrittenConfigurationTest {
  private static final String GRAPH = "nodeLabels: 'Buyer', through: 'Good'";

  private final TestDatabase database = TestDatabase.empty();

  /** Four tastes in two pairs, which share a good each. */
  private Map<String, Object> write(String keys) {
    database.query(
        """
        UNWIND range(0, 39) AS i CREATE (b:Buyer {before: i % 2})
        FOREACH (name IN [j IN range(0, 3) | [i % 4, j]] + [[i % 2]] |
          MERGE (g:Good {name: name}) CREATE (b)-[:BOUGHT]->(g))
        """);
    String call = "CALL elli.write({%s, writeProperty: 'taste', %s}) YIELD configuration RETURN *";
    return database.row(call.formatted(GRAPH, keys));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "evaluate||communityCount, modularity",
        "summary||communityId, conductance, name",
        "report||size(html) AS length",
        "links||source, target, weight",
        "compare|, previousProperty: 'before'|from, to, count"
      })
  void theConfigurationOfAWriteGivesTheFiguresOfItsGraph(String name, String more, String columns) {
    Map<String, Object> written = write("k: 4, representativeProperty: false");
    String call = "CALL elli.%s(%s) YIELD %s RETURN %s";
    String yielded = name.equals("report") ? "html" : columns;
    String extra = more == null ? "" : more;

    assertThat(
            database.query(
                "WITH $configuration AS c "
                    + call.formatted(name, "c{.*" + extra + "}", yielded, columns),
                written))
        .isNotEmpty()
        .isEqualTo(
            database.query(
                call.formatted(
                    name,
                    "{communityProperty: 'taste', " + GRAPH + extra + "}",
                    yielded,
                    columns)));
  }

  @Test
  void aLevelIsFoundInAPathOfAnotherNameAndAnotherPropertyCanBeNamed() {
    Map<String, Object> written = write("k: [2, 4], pathProperty: 'trail'");
    String call = "WITH $configuration AS c CALL elli.summary(c{.*, %s}) YIELD size RETURN size";

    assertThat(database.query(call.formatted("level: 0"), written)).hasSize(2);
    assertThat(database.query(call.formatted("communityProperty: 'before'"), written)).hasSize(2);
    assertThat(database.error(call.formatted("levle: 0"), written)).contains("`level`?");
  }

  @Test
  void theKeysOfAWriteAreStillRefusedWithoutItsProperty() {
    assertThat(database.error("CALL elli.summary({communityProperty: 'taste', k: 3})"))
        .contains("Unknown configuration key `k`");
  }
}
