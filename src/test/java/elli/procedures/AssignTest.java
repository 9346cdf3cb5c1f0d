package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Shoppers;
import elli.testing.TestDatabase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

class AssignTest {
  private static final String FRIENDS = "relationshipTypes: 'KNOWS'";
  private static final String FIRST = "MATCH (s:Shopper) WHERE s.i < 8 WITH collect(s) AS some";
  private static final String IDS = "node, communityId RETURN communityId AS id ORDER BY node.i";

  private static TestDatabase database;

  private final String property = Shoppers.newProperty();

  @BeforeAll
  static void store() {
    database = Shoppers.stored();
  }

  static List<String> kindsOfData() {
    return List.of(
        FRIENDS,
        "relationshipTypes: ['KNOWS', 'MET']",
        "relationshipTypes: ['BOUGHT', 'SAW'], through: 'Ware'",
        "relationshipTypes: ['FILLED', 'HOLDS'], through: ['Cart', 'Ware']",
        "featureWeight: 1, featureProperties: ['spend', 'plan']",
        "featureWeight: 1, textProperties: 'note'",
        FRIENDS + ", featureProperties: 'vector'",
        "vectorProperty: 'vector'");
  }

  private void set(String value) {
    database.query("MATCH (s:Shopper) SET s[$key] = " + value, Map.of("key", property));
  }

  /** The parameters of a query. They keep its text, and so its plan, the same. */
  private Map<String, Object> with(String keys) {
    Map<String, Object> config =
        new HashMap<>(Calls.get(database.row("RETURN {" + keys + "} AS keys"), "keys"));
    config.putAll(Map.of("nodeLabels", "Shopper", "communityProperty", property));
    return Map.of("config", config, "key", property);
  }

  /** The rows of a query that ends with the list {@code some} and a call, and is rolled back. */
  private List<Map<String, Object>> assign(String start, String keys, String end) {
    String call = ", $config AS c CALL elli.assign(c{.*, targetNodes: some}) YIELD ";
    Map<String, Object> parameters = with(keys);
    try (Transaction transaction = database.service().beginTx()) {
      return transaction.execute(start + call + end, parameters).stream().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("kindsOfData")
  void givesBackTheIdsThatAWriteGave(String keys) {
    Map<String, Object> config = new HashMap<>(Calls.get(with(keys + ", k: 4"), "config"));
    config.put("writeProperty", config.remove("communityProperty"));
    Map<String, Object> parameters =
        new HashMap<>(database.row("CALL elli.write($config)", Map.of("config", config)));
    String remove =
        """
        MATCH (s:Shopper) WHERE s.i < 40 SET s.written = s[$key] REMOVE s[$key]
        RETURN collect(elementId(s)) AS some\
        """;
    parameters.putAll(database.row(remove, Map.of("key", property)));
    String query =
        """
        WITH $configuration AS c CALL elli.assign(c{.*, targetNodes: %s}) YIELD node, communityId
        RETURN count(*) AS rows, sum(toInteger(communityId = node.written)) AS same\
        """;

    for (String targets : List.of("$some", "null")) {
      Map<String, Object> row = database.row(query.formatted(targets), parameters);
      assertThat(row).containsEntry("rows", 40L);
      assertThat((Long) row.get("same")).as(targets).isGreaterThanOrEqualTo(39);
    }
  }

  @ParameterizedTest
  @MethodSource("kindsOfData")
  void placesANodeOfTheSameTransaction(String keys) {
    set("'group ' + s.g");
    String create =
        """
        MATCH (s:Shopper {i: 6})
        CREATE (n:Shopper) SET n = s{.spend, .plan, .note, .vector}
        FOREACH (o IN [(s)-[:KNOWS]-(o) | o] | CREATE (n)-[:KNOWS]->(o))
        FOREACH (w IN [(s)-[:BOUGHT]->(w) | w] |
          CREATE (w)<-[:BOUGHT]-(n)-[:FILLED]->(:Cart)-[:HOLDS]->(w))
        WITH n AS some\
        """;
    String end =
        """
        communityId, confidence, memberships, outlierScore RETURN communityId,
        confidence > 0.8 AS sure, memberships[0].communityId AS home, outlierScore > 0.5 AS odd\
        """;

    assertThat(assign(create, keys, end))
        .containsExactly(
            Map.of("communityId", "group 2", "sure", true, "home", "group 2", "odd", false));
  }

  @ParameterizedTest
  @MethodSource("kindsOfData")
  void threeExamplesOfEachClassTellTheRest(String keys) {
    set("CASE WHEN s.i < 12 THEN s.g END");
    String end =
        "node, communityId RETURN avg(CASE communityId WHEN node.g THEN 1.0 ELSE 0.0 END) AS right";

    for (String start :
        List.of(
            "WITH null AS some", "MATCH (s:Shopper) WHERE s.i >= 200 WITH collect(s) AS some")) {
      assertThat((Double) assign(start, keys, end).get(0).get("right"))
          .as(start)
          .isGreaterThan(0.9);
    }
  }

  @ParameterizedTest
  @MethodSource("kindsOfData")
  void aTargetIsJudgedWithoutItsOwnValue(String keys) {
    set("CASE s.i WHEN 5 THEN 3 WHEN 6 THEN 99 ELSE s.g END");

    assertThat(assign(FIRST, keys, IDS))
        .extracting(row -> row.get("id"))
        .containsExactly(0L, 1L, 2L, 3L, 0L, 1L, 2L, 3L);
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 2"})
  void eachTypeCountsForWhatItSaysUnlessTheyAreAddedUp(boolean separate, long expected) {
    set("s.g");
    String create =
        """
        CREATE (n:Shopper) WITH n MATCH (s:Shopper) WHERE s.i < 40
        FOREACH (_ IN CASE WHEN s.g = 1 AND s.i < 12 THEN [1] END | CREATE (n)-[:KNOWS]->(s))
        FOREACH (_ IN CASE WHEN s.g = 2 THEN [1] END | CREATE (n)-[:MET]->(s))
        WITH DISTINCT n AS some\
        """;

    assertThat(assign(create, "separateTypes: " + separate, IDS))
        .containsExactly(Map.of("id", expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[a, b, c]", "null"})
  void aNewcomerFollowsOtherNewcomersAndOneThatNothingTiesGetsNull(String targets) {
    set("s.g");
    String create =
        """
        MATCH (s:Shopper {i: 3})
        CREATE (s)-[:KNOWS]->(a:Shopper {i: -1})-[:KNOWS]->(b:Shopper {i: -2}), (c:Shopper {i: -3})
        WITH %s AS some\
        """;

    assertThat(assign(create.formatted(targets), FRIENDS, IDS))
        .extracting(row -> row.get("id"))
        .containsExactly(null, 3L, 3L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"s.g + 0.5", "[toString(s.g), 'x']", "point({x: s.g, y: 1})"})
  void theClustersMayBeAnyToolsValues(String value) {
    set(value);

    assertThat(
            assign(
                FIRST,
                FRIENDS,
                "node, communityId RETURN DISTINCT communityId = node[$key] AS same"))
        .containsExactly(Map.of("same", true));
  }

  /** Of the 100 clusters that have seen the advert, the last has seen it most. */
  @Test
  void anItemThatAllClustersHoldSpeaksForItsLargestHolder() {
    String create =
        """
        CREATE (advert:Advert) WITH advert UNWIND range(0, 499) AS i
        MERGE (own:Advert {i: i / 5}) CREATE (s:Shopper)-[:GLANCED]->(own) SET s[$key] = i / 5
        FOREACH (_ IN CASE WHEN i % 5 = 0 OR i >= 495 THEN [1] END | CREATE (s)-[:GLANCED]->(advert))
        WITH DISTINCT advert CREATE (n:Shopper)-[:GLANCED]->(advert) WITH n AS some\
        """;

    assertThat(assign(create, "through: 'Advert'", IDS)).containsExactly(Map.of("id", 99L));
  }

  @Test
  void connectingNodesThatNoClusterReachesChangeNothing() {
    set("s.g");
    String create =
        """
        UNWIND range(1, 200) AS i CREATE (:Ware) WITH count(*) AS done
        MATCH (s:Shopper {i: 2}) CREATE (s)-[:BOUGHT]->(:Ware) WITH s AS some\
        """;

    assertThat(assign(create, "through: 'Ware', maxAge: 0", IDS)).containsExactly(Map.of("id", 2L));
  }

  @Test
  void aVectorIndexGivesTheNeighboursOfAScan() {
    set("s.g");
    String keys = "vectorProperty: 'vector', similarityMetric: 'COSINE'";
    String end = "communityId, outlierScore RETURN communityId, round(outlierScore, 6) AS odd";
    List<Map<String, Object>> scanned = assign(FIRST, keys, end);

    database.query(
        "CREATE VECTOR INDEX shoppers FOR (s:Shopper) ON s.vector OPTIONS {indexConfig:"
            + " {`vector.dimensions`: 8, `vector.similarity_function`: 'cosine'}}");
    try {
      database.query("CALL db.awaitIndexes()");
      assertThat(assign(FIRST, keys, end)).hasSize(8).isEqualTo(scanned);
    } finally {
      database.query("DROP INDEX shoppers");
    }
  }

  @Test
  void aStreamThatSelectsOnlyTheNewcomerPointsToThisProcedure() {
    set("CASE WHEN s.i > 0 THEN s.g END");

    assertThat(
            database.error(
                "MATCH (s:Shopper {i: 0}) CALL elli.stream({nodes: s, through: 'Ware', keep: 'all',"
                    + " seedProperty: $key}) YIELD node RETURN node",
                Map.of("key", property)))
        .contains("`elli.assign`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "MATCH (n:Ware {i: 0})|communityProperty: 'g'|it has none of the `nodeLabels`",
        "CREATE (n:Shopper) DELETE n WITH n|communityProperty: 'g'|deleted",
        "MATCH (n:Shopper {i: 0})|communityProperty: 'nowhere'|nowhere",
        "MATCH (n:Shopper {i: 0}), (w:Ware {i: 0}) SET w.shelf = 1 WITH n"
            + "|communityProperty: 'shelf'|which no selected node has",
        "MATCH (n:Shopper {i: 0})|communityProperty: 'g', maxAge: -1|`maxAge`",
        "MATCH (n:Shopper {i: 0})|maxAge: 1|`communityProperty`"
      })
  void badInputIsNamed(String start, String keys, String cause) {
    assertThat(
            database.error(
                "%s CALL elli.assign({targetNodes: n, nodeLabels: 'Shopper', %s}) YIELD node RETURN 1"
                    .formatted(start, keys)))
        .contains(cause);
  }
}
