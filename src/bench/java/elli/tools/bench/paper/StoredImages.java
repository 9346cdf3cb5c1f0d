package elli.tools.bench.paper;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** Images as nodes of a database, where ELLI clusters and scores them through Cypher. */
final class StoredImages {
  private static final int BATCH = 1000;

  private static final String WRITE =
      """
      CALL elli.write({k: $k, objective: 'paper', nodeLabels: 'Image', vectorProperty: 'pixels',
                       neighbors: $neighbors, concurrency: $threads, writeProperty: 'cluster'})
      YIELD maxConductance, diagnostics, computeMillis\
      """;

  private static final String EVALUATE =
      """
      CALL elli.evaluate({nodeLabels: 'Image', vectorProperty: 'pixels', neighbors: $neighbors,
                          concurrency: $threads, communityProperty: 'cluster', truthProperty: 'class'})
      YIELD accuracy, nmi\
      """;

  private final GraphDatabaseService database;
  private final int k;

  /** ELLI's measures, and what the call said of the graph and of itself. */
  record Report(Trials.Trial trial, long edges, long activePoints) {}

  /** Creates an {@code Image} node for each image, with its {@code pixels} and {@code class}. */
  StoredImages(GraphDatabaseService database, Images images) {
    this.database = database;
    this.k = images.classCount();
    for (int from = 0; from < images.labels().length; from += BATCH) {
      try (Transaction transaction = database.beginTx()) {
        for (int i = from; i < Math.min(images.labels().length, from + BATCH); i++) {
          float[] pixels = images.pixels()[i];
          long[] levels = new long[pixels.length];
          Arrays.setAll(levels, at -> (long) pixels[at]);
          Node node = transaction.createNode(Label.label("Image"));
          node.setProperty("pixels", levels);
          node.setProperty("class", (long) images.labels()[i]);
        }
        transaction.commit();
      }
    }
  }

  Report cluster(int neighbors, int threads) {
    Map<String, Object> parameters = Map.of("k", k, "neighbors", neighbors, "threads", threads);
    Map<String, Object> written = database.executeTransactionally(WRITE, parameters, Result::next);
    Map<String, Object> scores =
        database.executeTransactionally(EVALUATE, parameters, Result::next);
    Map<?, ?> diagnostics = (Map<?, ?>) Objects.requireNonNull(written.get("diagnostics"));
    Map<?, ?> stages = (Map<?, ?>) Objects.requireNonNull(diagnostics.get("stageMillis"));
    return new Report(
        new Trials.Trial(
            number(scores, "accuracy"),
            number(scores, "nmi"),
            number(written, "maxConductance"),
            (number(written, "computeMillis") - number(stages, "neighbors")) / 1000),
        (long) number(diagnostics, "edgeCount"),
        (long) number(diagnostics, "activePoints"));
  }

  private static double number(Map<?, ?> row, String column) {
    return ((Number) Objects.requireNonNull(row.get(column), column)).doubleValue();
  }
}
