package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.runtime.ElliException;
import elli.tools.bench.common.Table;
import elli.tools.bench.speed.RaceServer.Timed;
import elli.tools.data.PublishedGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * Clusters products by the trips that they were bought on: {@code elli.write} with {@code through},
 * against the way of GDS, which is a projection, node similarity and Leiden.
 *
 * @param graphFolder a published graph whose products have classes, and whose trips have none
 * @param limit for node similarity, which compares all pairs
 */
record SimilarityRace(
    Contenders contenders, Path graphFolder, Duration limit, Path folder, PrintWriter out) {
  private static final String PEER =
      "gds.graph.project, gds.nodeSimilarity.mutate, gds.leiden.write";

  void run() throws IOException {
    if (!Files.isDirectory(graphFolder)) {
      throw new ElliException("There is no folder " + graphFolder + ". Name one with --walmart.");
    }
    PublishedGraph graph = PublishedGraph.read(graphFolder);
    List<String> classes = graph.labels();
    Importer importer = new Importer(contenders);
    importer.nodes(
        "Product",
        RaceServer.WITH_BLOCK,
        rows ->
            IntStream.range(0, classes.size())
                .forEach(i -> rows.println(i + "," + classes.get(i))));
    importer.nodes(
        "Trip",
        ":ID",
        rows -> IntStream.range(classes.size(), graph.nodeCount()).forEach(rows::println));
    importer.relationships(
        "BOUGHT_ON",
        rows -> graph.edges().forEach(edge -> rows.println(edge.source() + "," + edge.target())));
    long k = classes.stream().distinct().count();
    RaceServer.run(importer, "6g", server -> race(server, k));
  }

  /** ELLI goes first, and so meets the cold JIT and page cache. */
  private void race(RaceServer server, long k) {
    Table table =
        new Table(folder, "similarity", out, "call", "seconds", "clusters", "NMI", "of which");
    for (String round : List.of("first", "second")) {
      Timed elli = server.write(Map.of("k", k, "nodeLabels", "Product", "through", "Trip"), round);
      table.add(
          "elli.write, " + round + " call",
          format(elli.seconds(), 1),
          elli.clusters(),
          server.nmi(round),
          elli.stages(elli.seconds("preProcessingMillis")));
    }
    peer(server, table);
  }

  private void peer(RaceServer server, Table table) {
    long start = System.nanoTime();
    Timed projection =
        server.time("CALL gds.graph.project('g', ['Product', 'Trip'], 'BOUGHT_ON')", Map.of());
    if (!findsSimilarities(server)) {
      table.add(PEER, "over " + limit.toSeconds(), "", "", "node similarity was stopped");
      return;
    }
    server.time(
        "CALL gds.graph.relationships.toUndirected('g', {relationshipType: 'LIKE',"
            + " mutateRelationshipType: 'ALIKE'})",
        Map.of());
    Timed leiden =
        server.time(
            "CALL gds.leiden.write('g', {nodeLabels: ['Product'], relationshipTypes: ['ALIKE'],"
                + " relationshipWeightProperty: 'score', writeProperty: 'leiden'})",
            Map.of());
    table.add(
        PEER,
        format((System.nanoTime() - start) / 1e9, 1),
        leiden.clusters(),
        server.nmi("leiden"),
        "read " + format(projection.seconds(), 1) + ", Leiden " + format(leiden.seconds(), 1));
  }

  private boolean findsSimilarities(RaceServer server) {
    long start = System.nanoTime();
    try (Session session = server.server().driver().session()) {
      session
          .run(
              "CALL gds.nodeSimilarity.mutate('g', {mutateRelationshipType: 'LIKE', mutateProperty:"
                  + " 'score'})",
              TransactionConfig.builder().withTimeout(limit).build())
          .consume();
      return true;
    } catch (Neo4jException e) {
      if (System.nanoTime() - start < limit.toNanos()) {
        throw e;
      }
      return false;
    }
  }
}
