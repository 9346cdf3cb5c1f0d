package elli.tools.bench.vectors;

import static elli.tools.bench.common.Table.format;

import elli.quality.Agreement;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import elli.tools.server.Neo4jServer;
import elli.tools.server.ServerSetup;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.neo4j.driver.Record;

/** The ways to cluster a vector of a catalog graph, on one real server and with their defaults. */
final class GdsRace {
  private static final int BATCH = 1000;

  private static final String ELLI =
      "CALL gds.elli.stream('g', {k: $k, vectorProperty: 'vector', concurrency: $threads})";

  private static final String K_MEANS =
      "CALL gds.kmeans.stream('g', {k: $k, nodeProperty: 'vector', concurrency: $threads})";

  private static final String KNN =
      """
      CALL gds.knn.mutate('g', {nodeProperties: {vector: 'COSINE'}, topK: 10, concurrency: $threads,
                                mutateRelationshipType: 'NEAR', mutateProperty: 'score'})
      """;

  private static final String UNDIRECTED =
      """
      CALL gds.graph.relationships.toUndirected('g', {relationshipType: 'NEAR', aggregation: 'MAX',
                                                      mutateRelationshipType: 'SIMILAR'})
      """;

  private static final String LEIDEN =
      """
      CALL gds.leiden.stream('g', {relationshipTypes: ['SIMILAR'], concurrency: $threads,
                                   relationshipWeightProperty: 'score'})
      """;

  private final Neo4jServer server;
  private final Table table;
  private final Job job;

  private GdsRace(Neo4jServer server, Table table, Job job) {
    this.server = server;
    this.table = table;
    this.job = job;
  }

  static void run(List<VectorSet> sets, Path folder, PrintWriter out, Job job) throws IOException {
    Path home = folder.resolve("server");
    FileUtils.deleteDirectory(home.toFile());
    try (Neo4jServer server = new ServerSetup(home).gds(true).simd(true).heap("4g").start()) {
      Table table = new Table(folder, "gds", out, "set", "calls", "clusters", "NMI", "seconds");
      sets.forEach(new GdsRace(server, table, job)::race);
    } finally {
      FileUtils.deleteDirectory(home.toFile());
    }
  }

  private void race(VectorSet set) {
    project(set);
    measure(set, "gds.elli", List.of(), ELLI);
    measure(set, "gds.kmeans", List.of(), K_MEANS);
    measure(set, "gds.knn, gds.leiden", List.of(KNN, UNDIRECTED), LEIDEN);
    server.query("CALL gds.graph.drop('g') YIELD graphName RETURN graphName");
  }

  /** Stores the vectors at unit length, so that k-means also goes by their direction. */
  private void project(VectorSet set) {
    String label = "Set" + Integer.toUnsignedString(set.name().hashCode());
    float[][] vectors = set.images().unitVectors();
    for (int from = 0; from < vectors.length; from += BATCH) {
      List<Map<String, Object>> rows =
          IntStream.range(from, Math.min(vectors.length, from + BATCH))
              .mapToObj(row -> Map.<String, Object>of("row", row, "vector", vectors[row]))
              .toList();
      server.query(
          "UNWIND $rows AS row CREATE (n:" + label + ") SET n = row", Map.of("rows", rows));
    }
    server.query(
        "CALL gds.graph.project('g', $label, '*', {nodeProperties: 'vector'})",
        Map.of("label", label));
  }

  private void measure(VectorSet set, String name, List<String> preparations, String stream) {
    Map<String, Object> parameters =
        Map.of("k", set.images().classCount(), "threads", job.threads());
    long start = System.nanoTime();
    preparations.forEach(query -> server.query(query, parameters));
    List<Record> rows =
        server.query(
            stream + " YIELD nodeId, communityId RETURN gds.util.asNode(nodeId).row, communityId",
            parameters);
    double seconds = (System.nanoTime() - start) / 1e9;
    Map<Object, Integer> numbers = new HashMap<>();
    int[] labels = new int[set.size()];
    for (Record row : rows) {
      labels[row.get(0).asInt()] = numbers.computeIfAbsent(row.get(1), id -> numbers.size());
    }
    double nmi = Agreement.of(labels, set.images().labels(), job).nmi();
    table.add(set.name(), name, numbers.size(), format(nmi, 3), format(seconds, 1));
  }
}
