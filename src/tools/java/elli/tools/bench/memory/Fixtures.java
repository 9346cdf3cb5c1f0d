package elli.tools.bench.memory;

import elli.tools.data.PlantedGraph;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * The graphs that memory is measured on. Each has a label, and a relationship type of that name.
 */
final class Fixtures {
  /** The one graph in which no two relationships join the same pair of nodes. */
  static final String SIMPLE = "Simple";

  private static final int VECTOR_LENGTH = 128;

  private static final int BATCH = 5000;

  private Fixtures() {}

  /** Nodes get their {@code block} and perhaps a {@code vector}, relationships a {@code weight}. */
  static void store(
      GraphDatabaseService database, String name, PlantedGraph graph, boolean embedded) {
    Random random = new Random(graph.seed());
    int[] blocks = graph.truth();
    String[] ids = new String[graph.nodes()];
    inBatches(
        database,
        ids.length,
        (transaction, index) -> {
          Node node = transaction.createNode(Label.label(name));
          node.setProperty("block", blocks[index]);
          if (embedded) {
            double[] vector = random.doubles(VECTOR_LENGTH).toArray();
            vector[blocks[index]] += 3;
            node.setProperty("vector", vector);
          }
          ids[index] = node.getElementId();
        });
    List<int[]> edges = new ArrayList<>();
    Set<Long> joined = new HashSet<>();
    graph.forEachEdge(
        (source, target) -> {
          long pair = (long) Math.min(source, target) * ids.length + Math.max(source, target);
          if (joined.add(pair) || !name.equals(SIMPLE)) {
            edges.add(new int[] {source, target});
          }
        });
    inBatches(
        database,
        edges.size(),
        (transaction, index) -> {
          Node source = transaction.getNodeByElementId(ids[edges.get(index)[0]]);
          Node target = transaction.getNodeByElementId(ids[edges.get(index)[1]]);
          source
              .createRelationshipTo(target, RelationshipType.withName(name))
              .setProperty("weight", 1 + random.nextDouble());
        });
    database.executeTransactionally(
        "CALL gds.graph.project($name, $name, $name)",
        Map.of("name", name),
        Result::resultAsString);
  }

  @FunctionalInterface
  private interface Step {
    void run(Transaction transaction, int index);
  }

  private static void inBatches(GraphDatabaseService database, int count, Step step) {
    for (int from = 0; from < count; from += BATCH) {
      try (Transaction transaction = database.beginTx()) {
        for (int index = from; index < Math.min(count, from + BATCH); index++) {
          step.run(transaction, index);
        }
        transaction.commit();
      }
    }
  }
}
