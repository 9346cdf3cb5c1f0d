package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Crews;
import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.storageengine.api.TransactionIdStore;

class ClusterNodesTest {
  private static final String TEAMS = "writeProperty: 'team', clusterLabel: 'Team'";

  private final TestDatabase database = TestDatabase.empty();
  private final Crews crews = new Crews(database::query);

  private Map<String, Object> write(String keys) {
    return database.row("CALL elli.write({%s, %s})".formatted(TEAMS, keys));
  }

  private Object value(String cypher) {
    return database.row(cypher).values().iterator().next();
  }

  private long lastTransaction() {
    return database.dependency(TransactionIdStore.class).getLastCommittedTransactionId();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k: 4",
        "k: [2, 4]",
        "k: 4, batchSize: 3",
        "k: [2, 4], keep: 'most', batchSize: 5"
      })
  void agreesWithSummaryAndLinksAndARerunCommitsNothing(String keys) {
    crews.chain("ash", "elm", "oak", "yew");
    write(keys);
    crews.assertAgreement();
    long last = lastTransaction();

    Map<String, Object> again = write(keys);

    assertThat(lastTransaction()).isEqualTo(last);
    assertThat(value("MATCH (c:Team:ElliCluster) RETURN count(c)"))
        .isEqualTo(keys.contains("[") ? 6L : 4L);
    database.row("CALL elli.write($all)", Map.of("all", again.get("configuration")));
    assertThat(lastTransaction()).isEqualTo(last);
  }

  @Test
  void aLinkStaysIfItIsAmongTheTenStrongestOfEitherEnd() {
    database.query(
        """
        UNWIND range(0, 12) AS g CREATE (a:Crew {team: g, g: g, i: 0})-[:KNOWS {w: 10000}]->(:Crew {team: g})
        WITH count(*) AS all MATCH (a:Crew {i: 0}), (b:Crew {i: 0}) WHERE a.g < b.g
        CREATE (a)-[:KNOWS {w: a.g + b.g}]->(b)
        """);

    write("keep: 'all', k: 13, relationshipWeightProperty: 'w'");

    // Each drops its two weakest, and only among the clusters 0, 1 and 2 do both ends drop one.
    assertThat(value("RETURN COUNT { (:Team)-[:LINKED_TO]->(:Team) }")).isEqualTo(13L * 12 / 2 - 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "elli.stream({k: 3})",
        "elli.stream({k: 2, nodeLabels: 'Crew', through: '*'})",
        "elli.summary({communityProperty: 'g'})",
        "elli.summary({communityProperty: 'g', nodeLabels: 'Crew', through: '*'})",
        "elli.summary({communityProperty: 'g', nodes: COLLECT { MATCH (n:Crew WHERE n.i < 5) RETURN"
            + " n }, through: '*'})",
        "elli.evaluate({communityProperty: 'g'})",
        "elli.report({communityProperty: 'g'})",
        "elli.links({communityProperty: 'g'})",
        "elli.stats.estimate({k: 3}) YIELD nodeCount RETURN nodeCount"
      })
  void otherCallsGiveWhatTheyGaveBefore(String call) {
    crews.chain("ash", "elm", "oak");
    List<Map<String, Object>> before = database.query("CALL " + call);

    write("k: [2, 3]");

    assertThat(database.query("CALL " + call)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theIdOfAVanishedClusterNeverReturnsEvenIfItsNodeIsDeleted(boolean deleted) {
    crews.chain("ash", "elm", "oak");
    write("k: 3");
    database.query("MATCH (n:Crew {team: 2}) DETACH DELETE n");
    write("k: 2");
    assertThat(
            value(
                "MATCH (c:Team {retired: true}) RETURN [c.communityId, c.size, COUNT { (c)--() }]"))
        .isEqualTo(List.of(2L, 0L, 0L));
    if (deleted) {
      database.query("MATCH (c:Team {retired: true}) DELETE c");
    }
    crews.add("yew", 6);

    write("k: 3");

    assertThat(value("MATCH (n:Crew {g: 'yew'}) RETURN DISTINCT n.team")).isEqualTo(3L);
    crews.assertAgreement();
  }

  @Test
  void aCustomNameIsTheNameEverywhereAndFollowsALeafToAnotherLevel() {
    crews.chain("ash", "elm", "oak", "yew");
    write("k: 4");
    database.query("MATCH (c:Team)<--(:Crew {name: 'elm-1'}) SET c.customName = 'The elms'");
    String summary =
        "CALL elli.summary({communityProperty: '%s'%s}) YIELD name RETURN collect(name)";
    assertThat((List<?>) value(summary.formatted("team", "")))
        .map(String::valueOf)
        .containsOnlyOnce("The elms");

    write("k: [2, 4]");
    database.query(
        "MATCH (c:Team {level: 0})<-[:HAS_PARENT]-({name: 'The elms'}) SET c.customName = 'The"
            + " wood'");

    assertThat(value(summary.formatted("team", ", level: 0")).toString())
        .contains("The wood")
        .doesNotContain("elms");
    assertThat(value(summary.formatted("teamPath", "")).toString()).contains("The elms");
    assertThat((String) value("CALL elli.report({communityProperty: 'team'})"))
        .contains("The wood", "The elms");
    write("k: [2, 4]");
    crews.assertAgreement();
  }

  @Test
  void aNameDoesNotPassToAnotherClusterWithItsId() {
    crews.chain("ash", "elm");
    write("k: 2");
    database.query("MATCH (c:Team) SET c.customName = 'Private'");
    database.query("MATCH (n:Crew) SET n.team = 1 - n.team");

    assertThat(
            value("CALL elli.summary({communityProperty: 'team'}) YIELD name RETURN collect(name)")
                .toString())
        .doesNotContain("Private");
    assertThat(
            database
                .row("CALL elli.write({k: 2, writeProperty: 'team'})")
                .get("warnings")
                .toString())
        .contains("Without `clusterLabel`, such nodes are not updated");
  }

  @Test
  void tenantsShareALabelWithoutSharingIdsOrRetiringEachOther() {
    crews.chain("ash", "elm");
    crews.chain("oak", "yew");
    String tenant = "k: 2, nodes: COLLECT { MATCH (n:Crew WHERE n.g %s 'f') RETURN n }";
    write(tenant.formatted("<"));

    assertThat(write(tenant.formatted(">")).get("warnings").toString()).doesNotContain("same ids");

    assertThat(value("MATCH (c:Team {retired: false}) RETURN count(DISTINCT c.communityId)"))
        .isEqualTo(4L);
    assertThat(value("RETURN COUNT { ()-[:LINKED_TO]->() }")).isEqualTo(2L);
    write(
        "k: 2, keep: 'all', nodes: COLLECT { MATCH (n:Crew WHERE n.g < 'f' AND n.i < 5) RETURN n"
            + " }");
    assertThat(value("MATCH (c:Team) RETURN collect(DISTINCT c.size)")).isEqualTo(List.of(8L));
  }

  @Test
  void theSameCallCompletesAWriteThatStoppedAmongTheMembers() {
    crews.chain("ash", "elm", "oak");
    try (Transaction holder = database.service().beginTx()) {
      Node last =
          holder
              .execute("MATCH (n:Crew) RETURN n ORDER BY id(n) DESC LIMIT 1")
              .<Node>columnAs("n")
              .next();
      holder.acquireWriteLock(last);
      CompletableFuture<String> error =
          CompletableFuture.supplyAsync(
              () ->
                  database.error(
                      "CALL elli.write({%s, k: 3, batchSize: 4, jobId: 'halted'})"
                          .formatted(TEAMS)));
      while (!error.isDone() && (Long) value("MATCH (n:Crew) RETURN count(n.team)") < 20) {
        LockSupport.parkNanos(10_000_000);
      }
      database.query(
          "SHOW TRANSACTIONS YIELD transactionId AS id, currentQuery WHERE currentQuery STARTS WITH"
              + " 'CALL elli.write' TERMINATE TRANSACTION id YIELD message RETURN message");
      assertThat(error.join()).isNotEmpty();
    }
    assertThat(value("MATCH (n:Crew) RETURN [count(n.team), sum(COUNT { (n)-->(:Team) })]"))
        .isEqualTo(List.of(20L, 20L));

    write("k: 3, batchSize: 4");

    crews.assertAgreement();
    assertThat(value("RETURN COUNT { (:Team) }")).isEqualTo(3L);
  }

  @Test
  void aWriteWaitsForAnotherToTheSameLabelThoughTheirMembersDiffer() {
    crews.chain("ash", "elm");
    crews.chain("oak", "yew");
    String tenant = "k: 2, nodes: COLLECT { MATCH (n:Crew WHERE n.g %s 'f') RETURN n }";
    CompletableFuture<?> second;
    try (Transaction first = database.service().beginTx()) {
      first
          .execute("CALL elli.write({%s, %s})".formatted(TEAMS, tenant.formatted("<")))
          .resultAsString();
      second = CompletableFuture.supplyAsync(() -> write(tenant.formatted(">")));
      while (!second.isDone()
          && database
              .query("SHOW TRANSACTIONS YIELD statusDetails WHERE statusDetails CONTAINS 'waiting'")
              .isEmpty()) {
        LockSupport.parkNanos(10_000_000);
      }
      first.commit();
    }
    second.join();

    assertThat(value("MATCH (n:Crew) RETURN count(DISTINCT n.team)")).isEqualTo(4L);
  }

  @Test
  void refusesPinsWithoutSeedsOrOfAnotherType() {
    crews.chain("ash", "elm");

    assertThat(database.error("CALL elli.stats({k: 2, pinnedProperty: 'i'})"))
        .contains("needs a `seedProperty`");
    assertThat(database.error("CALL elli.write({%s, k: 2, pinnedProperty: 'g'})".formatted(TEAMS)))
        .contains("holds true or false");
  }

  @Test
  void refusesALabelThatIsNotItsOwn() {
    crews.chain("ash", "elm");
    write("k: 2");
    long last = lastTransaction();
    String call = "CALL elli.write({k: 2, writeProperty: 'other', %s})";

    assertThat(database.error(call.formatted("clusterLabel: 'Crew'")))
        .contains("`Crew`", "ELLI did not make");
    assertThat(database.error(call.formatted("clusterLabel: 'Team'")))
        .contains("the property `team`");
    assertThat(database.error(call.formatted("clusterLabel: 'ElliCluster'")))
        .contains("of their own");
    assertThat(database.error(call.formatted("captionProperty: 'name'")))
        .contains("only with `clusterLabel`");
    assertThat(
            database.error(
                call.formatted("clusterLabel: 'New', hierarchy: true, pathProperty: false")))
        .contains("`pathProperty` cannot be false");
    assertThat(lastTransaction()).isEqualTo(last);
  }
}
