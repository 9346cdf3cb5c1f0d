package elli.sink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.database.DatabaseStore;
import elli.pipeline.Clustering;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store;
import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

@Timeout(60)
class ClaimTest {
  private static final List<String> PROPERTIES = List.of("c");

  private final TestDatabase database = TestDatabase.get();
  private final Transaction caller = database.service().beginTx();
  private final Store store = new DatabaseStore(caller);
  private final Job job = Job.of(1);

  @AfterEach
  void close() {
    caller.close();
    job.close();
  }

  private static Claim posted(Claim claim) {
    return Claim.listedIn(List.of(claim.toMap()), "reader").findFirst().orElseThrow();
  }

  private boolean takesIn(Claim claim, long id) {
    return claim.overlaps(PROPERTIES, NodeIds.of(new long[] {id}), store, job);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 32, 33, 500, 5000})
  void aClaimIsExactAndItsPostedFormShortAndNoNarrower(int count) {
    NodeIds nodes = NodeIds.of(new SplittableRandom(count).longs(count, 0, 3000).toArray());
    Claim claim = Claim.of("writer", PROPERTIES, List.of(), nodes);

    assertThat(LongStream.range(0, 3100).filter(id -> takesIn(claim, id)).toArray())
        .isEqualTo(nodes.ids().toArray());
    Claim posted = posted(claim);
    assertThat(nodes.ids().allMatch(id -> takesIn(posted, id))).isTrue();
    assertThat(claim.toMap().toString()).hasSizeLessThan(600);
    if (count <= 32) {
      assertThat(posted).isEqualTo(claim);
    }
  }

  @Test
  void aProcedureWaitsOnlyForAnOverlappingClaimOfACommandLineAndNotForEver() {
    List<String> label = List.of(database.store(Graphs.cycle(4)));
    NodeIds nodes = store.nodes(label, job);
    Claims claims = new ServerClaims(database.service(), caller, Duration.ZERO);
    Turn turn = new Turn(claims, PROPERTIES, nodes, store);

    try (Transaction client = database.service().beginTx()) {
      post(client, Claim.of("client", PROPERTIES, label, nodes));
      assertThatThrownBy(() -> turn.take(label, job)).isInstanceOf(BusyException.class);
      assertThat(claimsOnTheServer()).isEqualTo(1);

      post(client, Claim.of("client", List.of("d"), label, nodes));
      turn.take(label, job);
      claims.withdraw();
      post(client, Claim.of("client", PROPERTIES, List.of("AnotherLabel"), nodes));
      turn.take(label, job);
      assertThat(claimsOnTheServer()).isEqualTo(2);
    }
  }

  private static void post(Transaction transaction, Claim claim) {
    transaction.execute(
        "CALL tx.setMetaData($all)", Map.of("all", Map.of(Claim.METADATA, List.of(claim.toMap()))));
  }

  private int claimsOnTheServer() {
    return database.query(Claim.QUERY, Map.of("database", "neo4j")).size();
  }

  @Test
  void aReelectedClusteringPassesOnEveryMethod() {
    assertThat(Reelected.class.getMethods())
        .noneMatch(method -> method.getDeclaringClass() == Clustering.class);
  }
}
