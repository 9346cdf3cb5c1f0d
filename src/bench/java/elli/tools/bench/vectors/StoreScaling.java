package elli.tools.bench.vectors;

import static elli.tools.bench.common.Table.format;

import elli.quality.Agreement;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import elli.tools.cli.EmbeddedDatabase;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.io.ByteUnit;

/** {@code elli.write} on stored {@link Embeddings}, as a store grows to ten times its size. */
record StoreScaling(int nodes, Job job) {
  private static final int BATCH = 2000;

  private static final String WRITE =
      """
      CALL elli.write({k: $k, vectorProperty: 'embedding', writeProperty: $property,
                       concurrency: $threads, batchSize: 10000})
      YIELD diagnostics
      """;

  void run(Path folder, PrintWriter out) {
    Table table =
        new Table(
            folder,
            "scale",
            out,
            "vectors",
            "heap, GiB",
            "seconds",
            "recall",
            "NMI",
            "milliseconds");
    try (EmbeddedDatabase database =
        EmbeddedDatabase.open(
            builder ->
                builder.setConfig(GraphDatabaseSettings.pagecache_memory, ByteUnit.gibiBytes(2)))) {
      Embeddings embeddings = new Embeddings();
      store(database, embeddings, nodes / 10);
      // A cold JIT would flatter the ratio.
      write(database, "warm");
      measure(database, "small", table);
      store(database, embeddings, nodes - nodes / 10);
      measure(database, "large", table);
    }
  }

  private static void store(EmbeddedDatabase database, Embeddings embeddings, int count) {
    for (int from = 0; from < count; from += BATCH) {
      try (Transaction transaction = database.service().beginTx()) {
        for (int i = from; i < Math.min(count, from + BATCH); i++) {
          Embeddings.Item item = embeddings.next();
          Node node = transaction.createNode(Label.label("Chunk"));
          node.setProperty("embedding", item.vector());
          node.setProperty("topic", item.topic());
        }
        transaction.commit();
      }
    }
  }

  private Map<?, ?> write(EmbeddedDatabase database, String property) {
    Map<String, Object> parameters =
        Map.of("k", Embeddings.TOPICS, "property", property, "threads", job.threads());
    return (Map<?, ?>)
        Objects.requireNonNull(database.query(WRITE, parameters).get(0).get("diagnostics"));
  }

  private void measure(EmbeddedDatabase database, String property, Table table) {
    long start = System.nanoTime();
    Map<?, ?> diagnostics = write(database, property);
    double seconds = (System.nanoTime() - start) / 1e9;
    List<Map<String, Object>> rows =
        database.query(
            "MATCH (n:Chunk) RETURN n.topic AS topic, coalesce(n[$property], $k) AS cluster",
            Map.of("property", property, "k", Embeddings.TOPICS));
    table.add(
        rows.size(),
        format(Runtime.getRuntime().maxMemory() / (double) ByteUnit.gibiBytes(1), 0),
        format(seconds, 1),
        Objects.requireNonNull(diagnostics.get("neighborRecall")),
        Agreement.of(column(rows, "cluster"), column(rows, "topic"), job).nmi(),
        Objects.requireNonNull(diagnostics.get("stageMillis")));
  }

  private static int[] column(List<Map<String, Object>> rows, String name) {
    return rows.stream()
        .mapToInt(row -> ((Number) Objects.requireNonNull(row.get(name))).intValue())
        .toArray();
  }
}
