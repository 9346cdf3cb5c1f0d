package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import elli.report.Pages;
import elli.testing.Finished;
import elli.testing.Needs;
import elli.testing.QuickStart;
import elli.tools.server.JavaHomes;
import elli.tools.server.Neo4jServer;
import elli.tools.server.Release;
import elli.tools.server.ServerSetup;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;

/**
 * The command line against a real server that has authentication and no plugin. An embedded
 * database with the plugin and the same data says what should be written.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(600)
abstract class BoltChecks {
  static final String PASSWORD = "correct horse";

  /** More than one chunk of reading and of writing. */
  static final int VISITORS = 4500;

  /** A name that would end its quotes in two ways. */
  private static final String ODD = "a`b \\u0060) DETACH DELETE n //";

  /** Customers of four tastes, with friends, orders and a town; and a ring of visitors. */
  private static final List<String> DATA =
      List.of(
          """
          UNWIND range(0, 239) AS i
          CREATE (:Customer {i: i, name: 'c' + i, plan: 'p' + i % 2, since: date({year: 2000 + i % 4}),
            home: point({latitude: i % 4, longitude: i % 5}), age: 20 + 10 * (i % 4) + i % 7,
            taste: [toFloat(i % 4 % 2), toFloat(i % 4 / 2), 1 + i % 5 / 10.0],
            old: CASE WHEN i % 9 > 0 THEN 10 + (i + i / 230) % 4 END})
          """,
          "UNWIND range(0, 19) AS i CREATE (:Product {i: i, name: 'p' + i})",
          "UNWIND range(0, 3) AS i CREATE (:Town {i: i, name: 'town ' + i})",
          "MATCH (c:Customer), (t:Town {i: c.i % 4}) CREATE (c)-[:LIVES_IN]->(t)",
          """
          UNWIND range(0, 719) AS j
          MATCH (c:Customer {i: j % 238}), (p:Product {i: (j % 238 % 4 + 4 * (j / 7) + j / 700) % 20})
          WITH c, p, j ORDER BY j CREATE (c)-[:PLACED]->(:Order {i: j})-[:HAS {count: 1 + j % 3}]->(p)
          """,
          """
          UNWIND range(0, 1199) AS j
          MATCH (a:Customer {i: j % 238}), (b:Customer {i: (j % 238 + 4 * (j * j % 17) + j / 1100) % 238})
          CREATE (a)-[:KNOWS {trust: CASE WHEN j % 11 > 0 THEN j % 13 - 1.5 END}]->(b)
          """,
          """
          UNWIND range(0, $visitors - 1) AS i CREATE (v:Visitor {i: i}) WITH collect(v) AS all
          UNWIND range(0, 4 * $visitors - 1) AS j
          WITH all[j % $visitors] AS a, all[(j + 3 * (j * j % 1009) + j / 17000) % $visitors] AS b
          CREATE (a)-[:MET]->(b)
          """);

  private static EmbeddedDatabase plugin;

  private final Release release;
  Path folder;
  ServerSetup setup;
  Neo4jServer server;

  BoltChecks(Release release) {
    this.release = release;
  }

  @BeforeAll
  void startServer(@TempDir Path temporary) throws IOException {
    Needs.require(
        JavaHomes.atLeast(release.oldestJava()).isPresent(), "Java " + release.oldestJava());
    folder = temporary;
    Path nothing = folder.resolve("empty.jar");
    new JarOutputStream(Files.newOutputStream(nothing), new Manifest()).close();
    setup =
        new ServerSetup(folder.resolve("server"))
            .release(release)
            .plugin(nothing)
            .password(PASSWORD);
    server = setup.jvmOption(QuickStart.JVM_OPTION).start();
    DATA.forEach(query -> server.query(query, Map.of("visitors", VISITORS)));
    if (plugin == null) {
      plugin = EmbeddedDatabase.open();
      DATA.forEach(query -> plugin.query(query, Map.of("visitors", VISITORS)));
    }
    assertThat(server.query("SHOW PROCEDURES WHERE name STARTS WITH 'elli'")).isEmpty();
  }

  @AfterAll
  void stopServer() {
    if (server != null) {
      server.close();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Visitor|--k 3 --batch-size 2000|k: 3",
        "Customer|--k 4 --weight trust --default-weight 2 --negative-weights ignore --aggregation"
            + " max|k: 4, relationshipWeightProperty: 'trust', defaultWeight: 2, negativeWeights:"
            + " 'ignore', aggregation: 'max'",
        "Customer|--vector-property taste --k 4 --set neighbors=20|vectorProperty: 'taste', k: 4,"
            + " neighbors: 20",
        "Customer|--through Order,Product --k 4|through: ['Order', 'Product'], k: 4",
        "Customer|--through Order,Product --weight {HAS:count,KNOWS:0.5} --features"
            + " age,taste|through: ['Order', 'Product'], relationshipWeightProperty: {HAS: 'count',"
            + " KNOWS: 0.5}, featureProperties: ['age', 'taste'], k: 'auto'",
        "Customer|--seed-property old --keep most|seedProperty: 'old', keep: 'most'",
        "Customer|--seed-property old --keep all --conductance-property false|seedProperty: 'old',"
            + " keep: 'all', conductanceProperty: false",
        "Customer|--k 4 --relationship-filter {KNOWS:{trust:{from:0}}} --node-filter"
            + " {Customer:{age:{from:21}}}|k: 4, relationshipFilter: {KNOWS: {trust: {from: 0}}},"
            + " nodeFilter: {Customer: {age: {from: 21}}}",
        "Customer|--k 4 --features home,since,plan --weight trust --default-weight 1"
            + " --negative-weights repel|k: 4, featureProperties: ['home', 'since', 'plan'],"
            + " relationshipWeightProperty: 'trust', defaultWeight: 1, negativeWeights: 'repel'",
        "Customer|--k 2,4|k: [2, 4]",
        "Customer|--k 2 --hierarchy --max-cluster-size 70|k: 2, hierarchy: true, maxClusterSize: 70"
      })
  void writesWhatThePluginWrites(String label, String options, String keys) {
    String stale =
        "MATCH (n:%s) SET n.c = -5, n.cPath = [1], n.cConductance = 7.0".formatted(label);
    server.query(stale);
    plugin.query(stale, Map.of());
    plugin.query(
        "CALL elli.write({nodeLabels: '%s', writeProperty: 'c', %s})".formatted(label, keys),
        Map.of());

    Finished run = cluster(routed(), "--labels " + label + " --write c --no-report " + options);

    assertThat(run.exitCode()).as(run.err()).isZero();
    String written =
        "MATCH (n:%s) RETURN n.c AS c, n.cRepresentative AS r, n.cConductance AS q, [id IN n.cPath | id] AS p ORDER BY n.i"
            .formatted(label);
    assertThat(server.query(written))
        .extracting(Record::asMap)
        .isEqualTo(plugin.query(written, Map.of()));
    assertThat(count("MATCH (n:%s) RETURN count(DISTINCT n.c)".formatted(label))).isGreaterThan(2);
  }

  @Test
  void givesThePluginsReportAndNamesAndChangesNothingWithoutWrite() throws IOException {
    String forget = "MATCH (n:Customer) REMOVE n.c, n.cPath, n.cConductance, n.cRepresentative";
    server.query(forget);
    plugin.query(forget, Map.of());
    String graph = "nodeLabels: 'Customer', through: ['Order', 'Product']";
    plugin.query("CALL elli.write({k: 4, writeProperty: 'cluster', " + graph + "})", Map.of());
    String page = "CALL elli.report({communityProperty: 'cluster', " + graph + "})";
    var expected = Pages.data((String) plugin.query(page, Map.of()).get(0).get("html"));

    Finished run =
        cluster(
            routed(),
            "--labels Customer --through Order,Product --k 4 --report "
                + folder.resolve("page.html"));

    assertThat(run.exitCode()).as(run.err()).isZero();
    var found = Pages.data(Files.readString(folder.resolve("page.html")));
    // Only stored clusters can be queried.
    for (var cluster : expected.getAsJsonArray("clusters")) {
      assertThat(cluster.getAsJsonObject().remove("cypher")).isNotNull();
    }
    for (String part : List.of("clusters", "totals", "nodes")) {
      assertThat(found.get(part)).as(part).isNotNull().isEqualTo(expected.get(part));
    }
    assertThat(found.get("clusters").toString()).contains("town 2");
    assertThat(Files.readAllLines(folder.resolve("nodes.csv")))
        .hasSize(241)
        .startsWith("node,cluster,representative,conductance,elementId")
        .anyMatch(line -> line.matches("c7,\\d,\\w+,[\\d.]+,4:.*"));
    assertThat(count("MATCH (n) RETURN count(n.cluster)")).isZero();
  }

  @Test
  void writesByThePluginsRules() {
    server.query("CREATE (:Ticket {topic: 'billing'}), (:Customer {i: -1, topic: 3})");
    server.query("MATCH (n:Customer {i: 5}) SET n.topicRepresentative = 'someone'");
    String options = "--types KNOWS --k 4 --no-report --write topic";
    assertFails(cluster(routed(), options), 1, "or set --overwrite");
    assertThat(count("MATCH (n) RETURN count(n.topic)")).isEqualTo(2);

    assertThat(cluster(routed(), options + " --overwrite").exitCode()).isZero();
    assertThat(count("MATCH (n:Ticket {topic: 'billing'}) RETURN count(*)")).isEqualTo(1);
    assertThat(count("MATCH (n:Customer {i: -1}) RETURN count(n.topic)")).isZero();
    server.query("MATCH (n) WHERE n:Ticket OR n.i = -1 DELETE n");

    Runnable edit = () -> server.query("MATCH (n {topicRepresentative: true}) SET n.topic = 77");
    Finished rerun = clusterWith("write", edit, options);
    assertThat(rerun.err()).contains("left alone 4 nodes");
    assertThat(count("MATCH (n {topic: 77}) RETURN count(*)")).isEqualTo(4);
    assertThat(count("MATCH (n {topicRepresentative: true}) WHERE n.topic < 4 RETURN count(*)"))
        .isEqualTo(4);

    String some =
        server.query("MATCH (n:Customer) WHERE n.i < 120 RETURN id(n)").stream()
            .map(row -> row.get(0).toString())
            .collect(Collectors.joining(",", " --nodes ", ""));
    assertThat(cluster(routed(), options + some).err()).contains("outside the selection");
    server.query("MATCH (n:Customer) WHERE n.i < 120 REMOVE n.topic");
    assertFails(
        cluster(routed(), options + some + " --seed-property topic --keep all"),
        1,
        "is not selected");
    server.query("MATCH (n:Customer) REMOVE n.topic, n.topicRepresentative, n.topicConductance");
  }

  @Test
  void locksANodeOnlyToChangeItAndThenLooksAgain() throws Exception {
    String options = "--labels Customer --k 4 --no-report --write calm";
    assertThat(cluster(routed(), options).exitCode()).isZero();
    server.query("MATCH (n:Customer {i: 9}) REMOVE n.calm");

    try (Driver driver =
            GraphDatabase.driver(
                server.boltUri(),
                AuthTokens.basic("neo4j", PASSWORD),
                Config.builder().withTelemetryDisabled(true).build());
        Session first = driver.session();
        Session second = driver.session();
        Transaction onOthers = first.beginTransaction();
        Transaction onIt = second.beginTransaction()) {
      onOthers.run("MATCH (n:Customer) WHERE n.i <> 9 SET n.seen = true").consume();
      onIt.run("MATCH (n:Customer {i: 9}) SET n.calm = 77").consume();
      CompletableFuture<Finished> run =
          CompletableFuture.supplyAsync(
              () -> cluster(routed(), options), task -> new Thread(task).start());
      String blocked = "SHOW TRANSACTIONS WHERE status STARTS WITH 'Blocked'";
      await().atMost(Duration.ofMinutes(1)).until(() -> !server.query(blocked).isEmpty());
      onIt.commit();

      assertThat(run.get(1, TimeUnit.MINUTES).err()).contains("left alone 1 node");
    }
    assertThat(count("MATCH (n:Customer {i: 9}) RETURN n.calm")).isEqualTo(77);
    server.query("MATCH (n:Customer) REMOVE n.calm, n.calmRepresentative, n.calmConductance");
  }

  @Test
  void namesCannotEndTheirQuotes() {
    String quoted = "`a``b \\u005Cu0060) DETACH DELETE n //`";
    server.query("UNWIND [1, 2] AS i CREATE (:%1$s)-[:%1$s {%1$s: i}]->(:%1$s)".formatted(quoted));
    assertThat(server.query("CALL db.labels()"))
        .extracting(row -> row.get(0).asString())
        .contains(ODD);

    Finished run =
        run(
            PASSWORD,
            routed(),
            "--labels",
            ODD,
            "--types",
            ODD,
            "--weight",
            ODD,
            "--write",
            ODD + "!",
            "--k",
            "2",
            "--no-report");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(
            server
                .query("MATCH (n) RETURN count(n[$key])", Map.of("key", ODD + "!"))
                .get(0)
                .get(0)
                .asInt())
        .isEqualTo(4);
  }

  @Test
  void explainsWhatTheServerRefuses() {
    assertFails(run("wrong secret", routed()), 6, "refused the user 'neo4j'");
    assertFails(run("", routed()), 6, "Set NEO4J_PASSWORD");
    for (String uri : List.of(routed(), server.boltUri().toString())) {
      assertFails(cluster(uri, "--database nowhere"), 7, "no database 'nowhere'");
    }
    assertFails(run(PASSWORD, routed().replace("://", "+s://")), 5, "encryption");
    assertFails(cluster(routed(), "--labels Custmer"), 1, "Did you mean `Customer`?");
    assertFails(
        cluster(routed(), "--labels Customer --weight trust"),
        1,
        "The :KNOWS relationship from Node 4:");
  }

  @Test
  void aCutInOneTransactionLeavesNothing() throws IOException {
    try (Relay relay = relay(true, Relay.WRITE, Relay.WRITE, Relay.WRITE)) {
      assertFails(writeVisitors(relay, "whole", ""), 9, "Nothing was written");
    }
    assertThat(count("MATCH (n) RETURN count(n.whole)")).isZero();
  }

  @Test
  void aCutBetweenBatchesSaysWhatWasCommittedAndARerunCompletesIt() throws IOException {
    try (Relay relay = relay(true, Relay.WRITE, Relay.WRITE, Relay.COMMIT, Relay.WRITE)) {
      assertFails(
          writeVisitors(relay, "part", " --batch-size 1000"), 9, "first 1,000 of 4,500 nodes");
    }
    assertThat(count("MATCH (n) RETURN count(n.part)")).isEqualTo(1000);

    // This relay takes calls again after its cut, so the driver's retry gets through.
    try (Relay relay =
        relay(false, Relay.WRITE, Relay.WRITE, Relay.COMMIT, Relay.WRITE).sparingOthers()) {
      Finished rerun =
          cluster(relay.uri(), "--labels Visitor --k 3 --no-report --write part --batch-size 1000");
      assertThat(rerun.exitCode()).as(rerun.err()).isZero();
      assertThat(relay.hasCut()).isTrue();
    }
    assertThat(count("MATCH (n) RETURN count(n.part)")).isEqualTo(VISITORS);
  }

  @Test
  void stopsIfTheTransactionThatHoldsTheIdsIsTerminated() {
    Runnable terminate =
        () ->
            assertThat(
                    server.query(
                        "SHOW TRANSACTIONS YIELD transactionId AS id, metaData AS tags"
                            + " WHERE tags.app = 'elli' TERMINATE TRANSACTIONS id YIELD message"
                            + " RETURN message"))
                .isNotEmpty();

    Finished run = clusterWith("embedding", terminate, "--labels Customer --k 4 --write unheld");

    assertFails(run, 5, "keeps node ids from being reused");
    assertThat(count("MATCH (n) RETURN count(n.unheld)")).isZero();
  }

  /** The first write of a run is the one that it rolls back, and reads commit too. */
  Relay relay(boolean forGood, String... triggers) throws IOException {
    return new Relay(server.boltUri().getPort(), forGood, triggers);
  }

  Finished writeVisitors(Relay relay, String property, String more) {
    return cluster(
        relay.uri(),
        "--labels Visitor --k 3 --no-report --retry-seconds 0 --write " + property + more);
  }

  static void assertFails(Finished run, int exitCode, String message) {
    assertThat(run.err()).contains(message).doesNotContain("Exception", "secret", PASSWORD);
    assertThat(run.exitCode()).as(run.err()).isEqualTo(exitCode);
  }

  int count(String query) {
    return server.query(query).get(0).get(0).asInt();
  }

  String routed() {
    return server.boltUri().toString().replace("bolt:", "neo4j:");
  }

  Finished cluster(String uri, String options) {
    return run(PASSWORD, uri, options.split(" "));
  }

  /** Runs {@code action} on the command's own thread, as the stage begins. */
  Finished clusterWith(String stage, Runnable action, String options) {
    AtomicBoolean done = new AtomicBoolean();
    StringWriter err =
        new StringWriter() {
          @Override
          public void flush() {
            if (toString().contains(stage + " 0%") && !done.getAndSet(true)) {
              action.run();
            }
          }
        };
    return run(err, PASSWORD, routed(), (options + " --set logProgress=true").split(" "));
  }

  private Finished run(String password, String uri, String... options) {
    return run(new StringWriter(), password, uri, options);
  }

  private Finished run(StringWriter err, String password, String uri, String... options) {
    List<String> words =
        new ArrayList<>(List.of("cluster", uri, "--out", folder.resolve("nodes.csv").toString()));
    words.addAll(List.of(options));
    StringWriter out = new StringWriter();
    int exitCode =
        new Commands(List.of(), Map.of("NEO4J_PASSWORD", password))
            .run(new PrintWriter(out), new PrintWriter(err), words.toArray(String[]::new));
    return new Finished(exitCode, out.toString(), err.toString());
  }
}
