package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clustering by whatever nodes hold. Each property shows the same three groups. */
class NodeValuesTest {
  private static final String PLANTED = "[[0], [1], [2]]";
  private static TestDatabase database;

  @BeforeAll
  static void store() {
    database = TestDatabase.empty();
    database.query(
        """
        UNWIND range(0, 59) AS i WITH i, [0, 1, 2, 0, 1, 0][i % 6] AS g, i * 37 % 11 AS r
        CREATE (:Row {id: i, g: g, uuid: 'u' + i, same: 'x', noise: r, load: CASE g WHEN 2 THEN 3 ELSE 0.6 END,
          plan: ['free', 'team', 'firm'][g], first: g = 0, last: g = 2,
          gappy: CASE WHEN r > 2 THEN ['a', 'b', 'c'][g] END,
          tags: ['t' + g + r % 3, 't' + g + (r + 1) % 3, 'all'],
          wild: CASE i WHEN 2 THEN 1e9 ELSE 100 * g + r END,
          at: datetime('2026-01-01T00:00Z') + duration({seconds: 100 * g + r}),
          day: date('2020-01-01') + duration({years: g, days: r}),
          took: duration({months: g, hours: r}), hour: localtime({hour: 8 * g, minute: r}),
          home: point({latitude: 10, longitude: [179.9 * (r % 2 * 2 - 1), 170, -170][g]}),
          town: CASE i WHEN 0 THEN point({latitude: 0, longitude: 0})
            ELSE point({latitude: 52.5 + 0.001 * g, longitude: 13.4 + 0.00001 * r}) END,
          mixed: CASE i WHEN 7 THEN 'seven' ELSE i END, days: [date()],
          body: 'Hello, the ' + ['Invoice was charged twice', 'parcel is late; courier lost', 'Passwort vergessen: Zugang gesperrt'][g]
            + ' (#' + i + '). Please write to team' + g + '@example.com about it soon, and thank you so much.',
          cjk: ['我的发票被重复收费了', '荷物がまだ届きません', '忘记密码无法登录'][g] + ['。', '！谢谢'][r % 2]})
        """);
    database.query(
        """
        MATCH (a:Row), (b:Row) WHERE a.id < b.id
        WITH a, b, toInteger(abs(sin(a.id * 60 + b.id)) * 1e6) % 7 AS draw WHERE draw < 2 OR (draw < 5 AND a.g <> b.g)
        CREATE (a)-[:RATES {sign: CASE WHEN draw < 2 THEN 1 ELSE -1 END}]->(b)
        """);
    database.query(
        """
        MATCH (a:Row) UNWIND range(0, 3) AS n MERGE (b:Bill {n: a.g * 4 + n})
        CREATE (a)-[:VOTES {sign: -1}]->(b)
        """);
    database.query("MATCH (a:Row {id: 0}) CREATE (a)-[:NOTHING]->(a)");
  }

  /** The planted groups that each cluster holds. */
  private static String groups(String keys) {
    return database
        .query(
            "CALL elli.stream({nodeLabels: 'Row', "
                + (keys.contains("relationshipTypes") ? "" : "relationshipTypes: 'NOTHING', ")
                + keys
                + "}) YIELD node, communityId WITH node.g AS g, communityId ORDER BY g"
                + " WITH communityId, collect(DISTINCT g) AS all RETURN all ORDER BY all")
        .stream()
        .map(row -> row.get("all"))
        .toList()
        .toString();
  }

  private static String stats(String keys) {
    return "CALL elli.stats({k: 3, nodeLabels: 'Row', relationshipTypes: 'NOTHING', " + keys + "})";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "featureProperties: 'plan'",
        "featureProperties: ['first', 'last']",
        "featureProperties: 'tags'",
        "featureProperties: 'wild'",
        "featureProperties: 'at'",
        "featureProperties: 'day'",
        "featureProperties: 'took'",
        "featureProperties: 'hour'",
        "featureProperties: 'home'",
        "featureProperties: ['town', 'first']",
        "featureProperties: ['gappy', 'day', 'noise', 'id', 'uuid', 'same']",
        "textProperties: 'body'",
        "textProperties: 'cjk'",
        "textProperties: ['cjk', 'body'], featureProperties: ['noise', 'tags']",
        "textProperties: 'body', relationshipTypes: 'RATES', featureWeight: 1",
        "relationshipTypes: 'VOTES', through: 'Bill', relationshipWeightProperty: 'sign',"
            + " negativeWeights: 'repel'"
      })
  void findsTheGroupsInEachKindOfValue(String keys) {
    assertThat(groups("k: 3, " + keys)).isEqualTo(PLANTED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"featureProperties: ['plan', 'day', 'noise', 'first']", "textProperties: 'body'"})
  void choosesTheirNumber(String keys) {
    assertThat(groups("k: 'auto', " + keys)).isEqualTo(PLANTED);
  }

  @Test
  void foesTellTheCampsWhereFriendsAreRandom() {
    String keys =
        "k: 3, relationshipTypes: 'RATES', relationshipWeightProperty: 'sign', negativeWeights: ";

    assertThat(groups(keys + "'repel'")).isEqualTo(PLANTED);
    assertThat(groups(keys + "'ignore'")).isNotEqualTo(PLANTED);
  }

  /** Within a group the weights are near 0, with signs that would halve it. */
  @Test
  void aFullTableOfSignedWeightsCountsOnOneScale() {
    String keys =
        """
        k: 3, relationshipTypes: '*', negativeWeights: 'repel', pairs: COLLECT {
          MATCH (a:Row), (b:Row) WHERE a.id < b.id
          RETURN {source: a, target: b, weight: CASE WHEN a.g <> b.g THEN -0.5
            WHEN a.id / 6 % 2 = b.id / 6 % 2 THEN 0.01 ELSE -0.01 END} }
        """;

    assertThat(groups(keys)).isEqualTo(PLANTED);
  }

  @Test
  void warnsOfWhatCountsForNothing() {
    assertThat(database.row(stats("featureProperties: ['plan', 'id', 'uuid', 'same', 'gappy']")))
        .extractingByKey("warnings")
        .asString()
        .contains(
            "`id` is different on every node",
            "`uuid` is different on every node",
            "`same` is the same on every node",
            "`gappy` is missing on 17 of 60");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          featureProperties: 'mixed' | (:Row) has the string 'seven' in `mixed`, and Node
          featureProperties: 'days' | A feature is a number, a string
          textProperties: 'noise' | A text is a string
          textProperties: 'plan', featureProperties: 'plan' | is in both
          textProperties: 'body', objective: 'paper' | cannot use `featureProperties` or `textProperties`
          nodeWeightProperty: 'load' | needs one of them
          featureProperties: 'plan', nodeWeightProperty: 'plan', maxClusterSize: 30 | has the string 'free' in `plan`
          featureProperties: 'plan', nodeWeightProperty: 'load', maxClusterSize: 19 | in all, do not fit into 3 clusters of a weight of 1 to 19
          relationshipWeightProperty: 'sign', negativeWeights: 'repel', weightMeaning: 'distance' | cannot be negative
          """)
  void refusesWhatHasNoMeaning(String keys, String message) {
    assertThat(database.error(stats(keys))).contains(message);
  }

  @Test
  void sizeLimitsAddUpTheNodesWeights() {
    List<Map<String, Object>> rows =
        database.query(
            """
            CALL elli.stream({k: 2, nodeLabels: 'Row', relationshipTypes: 'NOTHING',
              featureProperties: 'day', nodeWeightProperty: 'load', maxClusterSize: 31})
            YIELD node, communityId
            RETURN communityId, count(*) AS nodes, sum(node.load) AS load ORDER BY nodes
            """);

    assertThat(rows).allMatch(row -> ((Number) row.get("load")).doubleValue() <= 31);
    assertThat(rows).extracting(row -> row.get("nodes")).containsExactly(10L, 50L);
  }

  @Test
  void wordsNameTheClustersButAddressesDoNot() {
    String summary =
        database
            .query(
                """
                CALL elli.summary({nodeLabels: 'Row', relationshipTypes: 'NOTHING', communityProperty: 'g',
                  textProperties: 'body', traitProperties: 'body'})
                YIELD name, traits RETURN name, traits
                """)
            .toString();

    assertThat(summary).contains("name=charged", "courier", "passwort").doesNotContain("team");
  }
}
