package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which values a write may replace or remove, and what it says about nodes beside its own. */
@Timeout(60)
class WriteRulesTest {
  /** Computing would refuse this k, so any other error has come before it. */
  private static final int TOO_MANY = 500;

  private TestDatabase database;
  private Calls ring;

  @BeforeEach
  void store() {
    database = TestDatabase.empty();
    ring = new Calls(database, database.store(Graphs.ringOfCliques(4, 5)));
  }

  private Object value(String query) {
    return database.row(query).values().iterator().next();
  }

  @ParameterizedTest
  @CsvSource({"\"billing\",", "\"billing\", 7", "3,"})
  void nodesOfAnotherKindThatAreSetAsideKeepTheirValues(String topic, Integer batchSize) {
    database.query("UNWIND range(1, 50) AS i CREATE (:Ticket {topic: " + topic + "})");
    database.query("CREATE (:%s {index: 20, topic: 2})".formatted(ring.label()));

    Map<String, Object> row =
        ring.row(
            "elli.write",
            "nodeLabels",
            "*",
            "k",
            4,
            "writeProperty",
            "topic",
            "batchSize",
            batchSize);

    assertThat(row).containsEntry("unassignedCount", 51L).containsEntry("skippedCount", 0L);
    assertThat(value("MATCH (n:Ticket {topic: " + topic + "}) RETURN count(*)")).isEqualTo(50L);
    assertThat(ring.stored("topic").subList(0, 20)).doesNotContainNull();
    assertThat(ring.stored("topic").get(20)).as("shares a label with members").isNull();
  }

  @Test
  void aNodeThatIsSetAsideLosesItsValuesIfItWasAskedFor() {
    database.query("CREATE (:Ticket)");
    List<Object> ids = part("true");

    for (Object[] selection :
        new Object[][] {
          {List.of(ring.label(), "Ticket"), null}, {List.of("*", "Ticket"), null}, {"*", ids}
        }) {
      database.query("MATCH (n:Ticket) SET n.c = 9");
      ring.row(
          "elli.write",
          "nodeLabels",
          selection[0],
          "nodes",
          selection[1],
          "k",
          4,
          "writeProperty",
          "c");
      assertThat(value("MATCH (n:Ticket) RETURN n.c")).isNull();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "c|'Ada'|writeProperty",
        "c|1.0|writeProperty",
        "c|[1, 2]|writeProperty",
        "cRepresentative|'someone'|representativeProperty",
        "cRepresentative|2|representativeProperty",
        "cConductance|5|conductanceProperty",
        "cPath|'a/b'|pathProperty",
        "cPath|[0.5]|pathProperty"
      })
  void refusesAForeignValueBeforeComputingUnlessToldToOverwrite(
      String property, String value, String key) {
    database.query("MATCH (n {index: 17}) SET n.%s = %s".formatted(property, value));

    for (String labels : List.of("*", ring.label())) {
      assertThat(
              ring.error(
                  "elli.write",
                  "nodeLabels",
                  labels,
                  "k",
                  List.of(2, TOO_MANY),
                  "writeProperty",
                  "c",
                  "batchSize",
                  5))
          .contains("on 1 node", "`" + property + "`", "`" + key + "`", "`overwrite`");
    }
    assertThat(value("MATCH (n) RETURN sum(size(keys(n)))")).isEqualTo(21L);

    ring.row("elli.write", "k", List.of(2, 4), "writeProperty", "c", "overwrite", true);
    assertThat(ring.stored("c")).isEqualTo(ring.streamed("k", List.of(2, 4)));
    assertThat(ring.stored(property).get(17)).hasSameClassAs(ring.stored(property).get(0));
  }

  @Test
  void refusesAForeignValueInASmallerComponentBeforeTheFirstBatch() {
    database.query("CREATE (:Ticket {c: 'billing'})-[:LINK]->(:Ticket)");
    Object[] keys = {
      "nodeLabels", "*", "k", 4, "writeProperty", "c", "batchSize", 1, "minComponentSize", 1
    };

    assertThat(ring.error("elli.write", keys)).contains("'billing'");
    assertThat(ring.stored("c")).containsOnlyNulls();

    keys[9] = 3;
    ring.row("elli.write", keys);
    assertThat(value("MATCH (n:Ticket) RETURN collect(n.c)")).isEqualTo(List.of("billing"));
  }

  @Test
  void replacesWhatGdsWroteAndIgnoresPropertiesThatAreLeftOut() {
    database.query(
        "MATCH (n) SET n.c = -1, n.cRepresentative = n.index % 2, n.cConductance = 'high'");

    ring.row("elli.write", "k", 4, "writeProperty", "c", "conductanceProperty", false);

    assertThat(ring.stored("cRepresentative")).containsOnly(true, false);
    assertThat(ring.stored("cConductance")).containsOnly("high");
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(booleans = true)
  void aUniquenessConstraintRefusesTheWriteBeforeItsFirstBatch(Boolean overwrite) {
    database.query(
        "CREATE CONSTRAINT ids FOR (n:%s) REQUIRE n.id IS UNIQUE".formatted(ring.label()));
    database.query("MATCH (n) SET n.id = 100 + n.index");

    assertThat(
            ring.error(
                "elli.write",
                "k",
                TOO_MANY,
                "writeProperty",
                "id",
                "batchSize",
                1,
                "overwrite",
                overwrite))
        .contains("violates a constraint", "ids", "`id`");

    assertThat(value("MATCH (n) RETURN min(n.id)")).isEqualTo(100L);
  }

  @Test
  void aValueUnderACompositeConstraintIsForeign() {
    database.query(
        "CREATE CONSTRAINT FOR (n:%s) REQUIRE (n.shelf, n.index) IS UNIQUE"
            .formatted(ring.label()));
    database.query("MATCH (n) SET n.shelf = 7");

    assertThat(ring.error("elli.write", "k", 4, "writeProperty", "shelf")).contains("constraint");

    ring.row("elli.write", "k", 4, "writeProperty", "shelf", "overwrite", true);
    assertThat(ring.stored("shelf")).isEqualTo(ring.streamed("k", 4));
  }

  @Test
  void aPathIsRemovedOnlyWhereItEndsInTheId() {
    ring.row("elli.write", "k", List.of(2, 4), "writeProperty", "c");
    database.query("MATCH (n {index: 1}) SET n.cPath = [10, 20]");
    database.query("MATCH (n {index: 2}) SET n.cPath = 'north/east'");

    ring.row("elli.write", "k", 2, "writeProperty", "c");

    assertThat(
            value(
                "MATCH (n) WHERE n.cPath IS NOT NULL WITH n ORDER BY n.index RETURN"
                    + " collect(n.index)"))
        .isEqualTo(List.of(1L, 2L));
  }

  private List<Object> part(String condition) {
    return Calls.get(
        database.row("MATCH (n) WHERE " + condition + " RETURN collect(elementId(n)) AS ids"),
        "ids");
  }

  @Test
  void aWriteToAPartSaysIfItsIdsAreInUseOutsideIt() {
    Calls other = new Calls(database, database.store(Graphs.ringOfCliques(2, 5)));
    other.row("elli.write", "k", 2, "writeProperty", "c");
    Object[] first = {"k", 2, "writeProperty", "c", "nodes", part("n.index < 10")};
    Object[] second = {"k", 2, "writeProperty", "c", "nodes", part("n.index >= 10")};

    assertThat(warnings(first)).doesNotContain("outside");
    assertThat(warnings(second)).contains("outside the selection have the same ids", ring.label());

    database.query("MATCH (n) WHERE n.index < 10 SET n.c = n.c + 2");
    assertThat(warnings(second)).doesNotContain("outside");
    assertThat(warnings("k", 4, "writeProperty", "c")).doesNotContain("outside");
  }

  private String warnings(Object... keys) {
    return ring.row("elli.write", keys).get("warnings").toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"elli.stream", "elli.stats", "elli.write"})
  void keepingAllIsRefusedWhereOnlyUnselectedNodesHaveIds(String procedure) {
    database.query("MATCH (n) WHERE n.index < 10 SET n.c = n.index / 5");
    String written = procedure.equals("elli.write") ? "writeProperty" : "jobId";
    Object[] keys = {
      "keep", "all", "seedProperty", "c", written, "c", "nodes", part("n.index >= 10"), "k", 2
    };

    assertThat(ring.error(procedure, keys)).contains("is not selected", "`keep: 'most'`");
    assertThat(ring.stored("c").subList(10, 20)).containsOnlyNulls();

    keys[1] = "most";
    assertThat(database.query("CALL " + procedure + "($config)", ring.with(keys))).isNotEmpty();
  }

  @Test
  void keepingAllIsAFirstRunWhereOnlyOtherLabelsHaveIds() {
    database.query("CREATE (:Ticket {c: 1}), (:%s {index: 20, c: -1})".formatted(ring.label()));

    assertThat(
            ring.row(
                "elli.write",
                "keep",
                "all",
                "seedProperty",
                "c",
                "writeProperty",
                "c",
                "k",
                4,
                "nodes",
                part("n.index < 20")))
        .containsEntry("communityCount", 4L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k: 4",
        "k: 'auto', batchSize: 7, conductanceProperty: false",
        "k: [2, 4], representativeProperty: 'lead'",
        "k: 2, hierarchy: true, maxClusterSize: 6",
        "k: 4, objective: 'paper', relationshipWeightProperty: 'weight'",
        "k: 4, effort: 'fast', relationshipWeightProperty: {LINK: 2}",
        "keep: 'most', seedProperty: 'c'",
        "k: 4, featureProperties: 'index'",
        "k: 4, vectorProperty: 'place', neighbors: 3"
      })
  void aReturnedConfigurationGivesTheSameResult(String keys) {
    database.query("MATCH (n) SET n.place = [cos(n.index / 5), sin(n.index / 5), n.index / 99.0]");
    Map<String, Object> first = database.row("CALL elli.write({writeProperty: 'c', " + keys + "})");
    List<Object> ids = ring.stored("c");

    Map<String, Object> again =
        database.row("CALL elli.write($config)", Map.of("config", first.get("configuration")));

    assertThat(again.get("configuration")).isEqualTo(first.get("configuration"));
    assertThat(again.get("clusters")).isEqualTo(first.get("clusters"));
    assertThat(ring.stored("c")).isEqualTo(ids);
  }

  @ParameterizedTest
  @CsvSource({"nodes, a", "pairs, '{source: a, target: b}'"})
  void aListShowsAsACountThatCannotBePassedBack(String key, String item) {
    String stats =
        ("MATCH (a)-->(b) WITH collect(%s)[..30] AS list CALL elli.stats({k: 2, %s: list}) YIELD"
                + " configuration ")
            .formatted(item, key);
    String again = stats + "CALL elli.stats(%s) YIELD communityCount RETURN communityCount";

    assertThat(value(stats + "RETURN configuration." + key)).isEqualTo(Map.of("count", 30L));
    assertThat(database.error(again.formatted("configuration")))
        .contains("`" + key + "` is only a count");
    assertThat(value(again.formatted("configuration{.*, " + key + ": list}"))).isEqualTo(2L);
  }
}
