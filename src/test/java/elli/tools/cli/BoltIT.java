package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Finished;
import elli.tools.server.Release;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BoltIT extends BoltChecks {
  BoltIT() {
    super(Release.NEO4J_5_26);
  }

  @Test
  void thePackageClustersAServer() throws Exception {
    Path home = PackageIT.unpack(folder.resolve("my tools"));

    Finished run =
        PackageIT.run(
            home,
            folder,
            Map.of("NEO4J_PASSWORD", PASSWORD),
            "cluster",
            routed(),
            "--labels",
            "Customer",
            "--k",
            "4",
            "--write",
            "packaged");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(count("MATCH (n) RETURN count(DISTINCT n.packaged)")).isEqualTo(4);
    assertThat(folder.resolve("neo4j-report.html")).exists();
  }

  @Test
  void aCutAtTheCommitIsReportedAsUnknown() throws IOException {
    try (Relay relay = relay(true, Relay.WRITE, Relay.WRITE, Relay.COMMIT)) {
      assertFails(writeVisitors(relay, "unsure", ""), 9, "either all");
    }
  }

  @Test
  void aCutWhileReadingIsRetriedWithoutCountingAnEdgeTwice() throws IOException {
    String options = "--labels Visitor --k 3 --no-report --concurrency 1";
    try (Relay relay = relay(false, "collect(id(m))", Relay.COMMIT)) {
      Finished retried = cluster(relay.uri(), options);
      assertThat(relay.hasCut()).isTrue();
      assertThat(retried.exitCode()).as(retried.err()).isZero();
      assertThat(retried).isEqualTo(cluster(routed(), options));
    }
  }

  @Test
  void aViolatedConstraintLeavesNothing() {
    server.query("CREATE CONSTRAINT FOR (n:Visitor) REQUIRE n.single IS UNIQUE");
    assertFails(
        cluster(routed(), "--labels Visitor --k 3 --no-report --write single"),
        8,
        "Nothing was written");
    assertThat(count("MATCH (n) RETURN count(n.single)")).isZero();
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aStoppedServerIsUnreachableAndAReadOnlyOneIsOnlyRead() {
    server.close();
    assertFails(cluster(routed(), "--k 2"), 5, "Cannot reach");

    server = setup.setting("server.databases.default_to_read_only", "true").start();
    for (String uri : new String[] {routed(), server.boltUri().toString()}) {
      assertFails(
          cluster(uri, "--labels Customer --no-report --retry-seconds 0 --write c"),
          8,
          "read-only");
    }
    assertThat(cluster(routed(), "--labels Customer --no-report").exitCode()).isZero();
  }
}
