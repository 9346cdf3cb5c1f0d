package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Crews;
import elli.testing.TestDatabase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.storageengine.api.TransactionIdStore;

/** The command line keeps cluster nodes as the plugin does. */
class BoltClusterNodesTest {
  private final TestDatabase database = TestDatabase.empty();
  private final Crews crews = new Crews(database::query);
  @TempDir Path folder;

  private String write(String uri, String options) {
    List<String> words = new ArrayList<>(List.of("cluster", uri, "--no-report"));
    words.addAll(List.of("--out", folder.resolve("nodes.csv").toString()));
    words.addAll(List.of(("--write team --cluster-label Team " + options).split(" ")));
    StringWriter out = new StringWriter();
    int exitCode =
        Main.run(new PrintWriter(out), new PrintWriter(out), words.toArray(String[]::new));
    assertThat(exitCode).as(out.toString()).isZero();
    return out.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --batch-size 5"})
  void followsChangesAndLeavesThePluginNothingToDo(String batches) {
    crews.chain("ash", "elm", "oak", "yew", "fir");
    write(database.boltUri(), "--k 2,5" + batches);
    crews.assertAgreement();
    database.query("MATCH (n:Crew {g: 'fir'}) DETACH DELETE n");
    database.query("MATCH (c:Team)<--({name: 'ash-1'}) SET c.customName = 'The ashes'");
    database.query(
        "MATCH (n {name: 'oak-8'}), (m {name: 'ash-8'}) SET n.team = m.team CREATE"
            + " (n)-[:KNOWS]->(m)");

    assertThat(write(database.boltUri(), "--k 2,4" + batches)).contains("The ashes");

    crews.assertAgreement();
    TransactionIdStore transactions = database.dependency(TransactionIdStore.class);
    long last = transactions.getLastCommittedTransactionId();
    database.query("CALL elli.write({k: [2, 4], writeProperty: 'team', clusterLabel: 'Team'})");
    assertThat(transactions.getLastCommittedTransactionId()).isEqualTo(last);
  }

  @Test
  void aRetriedTransactionCreatesEachNodeOnce() throws IOException {
    crews.chain("ash", "elm", "oak");
    int port = URI.create(database.boltUri()).getPort();
    try (Relay relay = new Relay(port, false, "CREATE (n:", Relay.COMMIT).sparingOthers()) {
      write(relay.uri(), "--k 3");
      assertThat(relay.hasCut()).isTrue();
    }
    crews.assertAgreement();
  }
}
