package elli.tools.cli;

import elli.runtime.ElliException;
import elli.tools.edgelist.EdgeList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** An edge list in an empty database, as {@code (:Node {name})-[:LINK {weight}]->(:Node)}. */
final class StoredEdges {
  /** The summary row of {@code elli.write}, as far as the commands print it. */
  record Scores(double maxConductance, double modularity, List<String> warnings) {}

  /** A row of {@code elli.summary}. */
  record Cluster(long id, long size, double conductance, String representative) {}

  /** A node's written properties; null where it was set aside. */
  record Member(
      String name, @Nullable Long cluster, boolean representative, @Nullable Double conductance) {}

  private static final String PROPERTY = "cluster";

  /** Changes per transaction: a larger one takes more heap and is no faster. */
  private static final int BATCH = 20_000;

  private final EmbeddedDatabase database;
  private final Map<String, Object> graphKeys = new HashMap<>();
  private final AtomicInteger stored = new AtomicInteger();

  StoredEdges(EmbeddedDatabase database, EdgeList edges, ProgressBar progress) {
    this.database = database;
    long total = (long) edges.names().size() + edges.edgeCount();
    progress.follow(() -> "loading " + 100L * stored.get() / total + "%");
    store(edges);
    progress.follow(database::status);
  }

  private void store(EdgeList edges) {
    Label label = Label.label("Node");
    RelationshipType type = RelationshipType.withName("LINK");
    String[] ids = new String[edges.names().size()];
    inBatches(
        ids.length,
        (transaction, index) -> {
          Node node = transaction.createNode(label);
          node.setProperty("name", edges.names().get(index));
          ids[index] = node.getElementId();
        });
    double[] weights = edges.weights();
    inBatches(
        edges.edgeCount(),
        (transaction, index) -> {
          Node source = transaction.getNodeByElementId(ids[edges.sources()[index]]);
          Node target = transaction.getNodeByElementId(ids[edges.targets()[index]]);
          Relationship link = source.createRelationshipTo(target, type);
          if (weights != null && weights[index] != 1) {
            link.setProperty("weight", weights[index]);
          }
        });
    graphKeys.put("nodeLabels", label.name());
    // A weight of 1 is left to the default, which spares the store a property record.
    if (weights != null && Arrays.stream(weights).anyMatch(weight -> weight != 1)) {
      graphKeys.putAll(Map.of("relationshipWeightProperty", "weight", "defaultWeight", 1));
    }
  }

  private void inBatches(int count, ObjIntConsumer<Transaction> change) {
    for (int from = 0; from < count; from += BATCH) {
      int to = Math.min(count, from + BATCH);
      try (Transaction transaction = database.service().beginTx()) {
        for (int index = from; index < to; index++) {
          change.accept(transaction, index);
        }
        transaction.commit();
      }
      stored.addAndGet(to - from);
    }
  }

  /** Runs {@code elli.write}. Later calls weigh the graph as this one does. */
  Scores cluster(Map<String, Object> configuration) {
    graphKeys.compute("aggregation", (key, old) -> configuration.get(key));
    Map<String, Object> keys = new HashMap<>(configuration);
    keys.putAll(Map.of("writeProperty", PROPERTY, "batchSize", BATCH));
    Map<String, Object> row = call("CALL elli.write($config)", keys).get(0);
    List<?> raw = column(row, "warnings", List.class);
    List<String> warnings =
        raw.stream().map(item -> ClusterOptions.inOptionTerms(item.toString())).toList();
    if (!column(row, "didConverge", Boolean.class)) {
      throw new ElliException(String.join(" ", warnings));
    }
    return new Scores(
        column(row, "maxConductance", Double.class),
        column(row, "modularity", Double.class),
        warnings);
  }

  List<Cluster> clusters() {
    String query =
        "CALL elli.summary($config) YIELD communityId, size, conductance, representative RETURN"
            + " communityId, size, conductance, representative.name AS name";
    return call(query, Map.of("communityProperty", PROPERTY)).stream()
        .map(
            row ->
                new Cluster(
                    column(row, "communityId", Long.class),
                    column(row, "size", Long.class),
                    column(row, "conductance", Double.class),
                    column(row, "name", String.class)))
        .toList();
  }

  /** Every node, in the order of the edge list. */
  List<Member> members() {
    try (Transaction transaction = database.service().beginTx()) {
      return transaction.getAllNodes().stream()
          .map(
              node ->
                  new Member(
                      (String) node.getProperty("name"),
                      (Long) node.getProperty(PROPERTY, null),
                      (Boolean) node.getProperty(PROPERTY + "Representative", false),
                      (Double) node.getProperty(PROPERTY + "Conductance", null)))
          .toList();
    }
  }

  String report(String title) {
    Map<String, Object> keys = Map.of("communityProperty", PROPERTY, "title", title);
    return column(call("CALL elli.report($config)", keys).get(0), "html", String.class);
  }

  private List<Map<String, Object>> call(String query, Map<String, Object> keys) {
    Map<String, Object> config = new HashMap<>(graphKeys);
    config.putAll(keys);
    try {
      return database.query(query, Map.of("config", config));
    } catch (QueryExecutionException e) {
      throw new ElliException(ClusterOptions.inOptionTerms(String.valueOf(e.getMessage())), e);
    }
  }

  private static <T> T column(Map<String, Object> row, String name, Class<T> type) {
    return type.cast(Objects.requireNonNull(row.get(name), name));
  }
}
