package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.TestDatabase;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Six cliques of eight, a node with four links to each of two, and one linked to all alike. */
class HowSureTest {
  private static final String NAMED =
      "confidenceProperty: 'sure', membershipsProperty: 'homes', outlierProperty: 'odd'";

  private final TestDatabase database = TestDatabase.empty();

  @BeforeEach
  void create() {
    database.query(
        """
        UNWIND range(0, 5) AS g UNWIND range(0, 7) AS i
        CREATE (:N {name: g + '-' + i, g: g, i: i, spend: 10 * g, churn: g = 0 AND i < 6,
          since: date('2020-01-01') + duration({days: 2 * g})})
        """);
    database.query("MATCH (a:N), (b:N) WHERE a.g = b.g AND a.i < b.i CREATE (a)-[:R]->(b)");
    database.query(
        "CREATE (x:N {name: 'both'}) WITH x MATCH (a:N) WHERE a.g < 2 AND a.i > 3 CREATE"
            + " (x)-[:R]->(a)");
    database.query(
        "CREATE (x:N {name: 'spam'}) WITH x MATCH (a:N) WHERE a.i < 2 CREATE (x)-[:R]->(a)");
    database.query("CREATE (:N {name: 'alone'})");
  }

  private Map<String, Object> stored(String name) {
    return database.row(
        "MATCH (n {name: $name}) RETURN n.c AS c, n.sure AS sure, size(n.homes) AS homes, n.odd AS"
            + " odd, size(keys(n)) AS keys",
        Map.of("name", name));
  }

  @Test
  void writesWhatItStreamsAndOnlyWhereNamed() {
    database.query("CALL elli.write({writeProperty: 'c'})");
    assertThat(stored("both")).containsEntry("keys", 4L);

    database.query("CALL elli.write({writeProperty: 'c', " + NAMED + "})");
    assertThat(stored("both")).containsEntry("homes", 2L);
    assertThat((Double) stored("both").get("sure")).isBetween(0.2, 0.8);
    assertThat(stored("alone")).containsEntry("keys", 1L);
    assertThat(
            database.row(
                """
                CALL elli.stream({}) YIELD node, confidence, memberships, outlierScore
                WHERE node.sure = confidence AND node.odd = outlierScore
                  AND node.homes = [m IN memberships | m.communityId]
                RETURN count(*) AS same
                """))
        .containsEntry("same", 50L);

    database.query("CALL elli.write({writeProperty: 'c'})");
    assertThat(stored("both")).containsEntry("homes", 2L);
  }

  @Test
  void anOutlierThatIsSetAsideKeepsOnlyItsScore() {
    database.query("CALL elli.write({writeProperty: 'c', " + NAMED + "})");
    Map<String, Object> row =
        database.row(
            "CALL elli.write({writeProperty: 'c', outliers: 'setAside', batchSize: 7, %s})"
                .formatted(NAMED));

    assertThat(row).containsEntry("unassignedCount", 2L).containsEntry("communityCount", 6L);
    assertThat(row.get("warnings").toString()).contains("Set aside 1 outlier");
    assertThat(row.get("configuration").toString()).contains("outliers=setAside");
    assertThat(stored("spam")).containsEntry("keys", 2L);
    assertThat((Double) stored("spam").get("odd")).isGreaterThan(0.5);
  }

  @Test
  void refusesWhatHasNoMeaning() {
    assertThat(database.error("CALL elli.stats({outliers: 'drop'})"))
        .contains("'assign', 'setAside'");
    assertThat(database.error("CALL elli.stats({outliers: 'setAside', objective: 'paper'})"))
        .contains("cannot set `outliers` aside");
    assertThat(database.error("CALL elli.write({writeProperty: 'c', confidenceProperty: 'name'})"))
        .contains("`name`", "overwrite");
    assertThat(
            database.error(
                "CALL elli.summary({communityProperty: 'g', profileProperties: 'spent'})"))
        .contains("spend");
  }

  @Test
  void profilesAClusterBesideAllMembers() {
    String keys = "({communityProperty: 'g', profileProperties: ['spend', 'churn', 'since']})";
    Map<String, Object> row =
        database.row(
            "CALL elli.summary%s YIELD communityId, profile AS p WHERE communityId = 0"
                    .formatted(keys)
                + " RETURN p.spend AS spend, p.churn.values AS churn, p.since.overallMean AS"
                + " since");

    assertThat(row)
        .containsEntry("spend", Map.of("count", 8L, "mean", 0.0, "overallMean", 25.0))
        .containsEntry("since", LocalDate.of(2020, 1, 6))
        .containsEntry(
            "churn",
            List.of(
                Map.of("value", true, "share", 0.75, "overallShare", 0.125),
                Map.of("value", false, "share", 0.25, "overallShare", 0.875)));
    assertThat(database.row("CALL elli.report" + keys).get("html").toString())
        .contains("[\"churn\",\"true\",0.75,0.125]");
  }
}
