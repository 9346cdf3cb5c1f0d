package elli.tools.bench.memory;

import elli.tools.data.PlantedGraph;
import elli.tools.data.PlantedNodes;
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
 * The graphs that memory is measured on. Each has a label, a relationship type and a GDS graph of
 * its name. Nodes get their {@code block}, and relationships a {@code weight}.
 */
enum Fixture {
  /** For warming up. */
  TINY(800, 10, Trait.VECTORS, Trait.CONNECTING, Trait.HOLDINGS),
  SMALL(12_000, 10, Trait.VECTORS),
  LARGE(60_000, 8),
  DENSE(4000, 150),
  SIMPLE(12_000, 40, Trait.NO_PARALLELS),
  DENSE_SIMPLE(4000, 300, Trait.NO_PARALLELS),
  FRAGMENTED(4000, 300, Trait.FRAGMENTS),
  CONNECTED(30_000, 8, Trait.CONNECTING),
  SHOP(30_000, 24, Trait.CONNECTING, Trait.TWO_SIDES),
  DESCRIBED(30_000, 8, Trait.PROPERTIES),
  TYPED(30_000, 16, Trait.TYPES),
  LAYERED(20_000, 36, Trait.TYPES, Trait.DISSENT),
  FEW_HOLDERS(8000, 0, Trait.HOLDINGS),
  HOLDERS(60_000, 0, Trait.HOLDINGS);

  private enum Trait {
    /** A noisy {@code vector}, and a {@code circle} on which all neighbours list each other. */
    VECTORS,
    /** No two relationships join the same pair, so the graph has no weights. */
    NO_PARALLELS,
    /** Components that are set aside: pairs, and a path that only a large k keeps. */
    FRAGMENTS,
    /** Every fourth node has {@code _VIA} at the end of its label. */
    CONNECTING,
    /** Every relationship leads from a member to one of those. */
    TWO_SIDES,
    /** A dozen numbers and short strings on each node. */
    PROPERTIES,
    /** The relationships have one of three other types. */
    TYPES,
    /** Each of those types has other blocks. */
    DISSENT,
    /** The mixed properties and the {@code text} of {@link PlantedNodes}. */
    HOLDINGS
  }

  private static final int BLOCKS = 8;
  private static final int VECTOR_LENGTH = 128;
  private static final int PAIRS = 20;
  private static final int PATH = 45;
  private static final int BATCH = 5000;

  private final int nodes;
  private final int degree;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<Trait> traits;

  Fixture(int nodes, int degree, Trait... traits) {
    this.nodes = nodes;
    this.degree = degree;
    this.traits = Set.of(traits);
  }

  void store(GraphDatabaseService database) {
    PlantedGraph graph = new PlantedGraph(nodes, BLOCKS, degree, 0.1, nodes);
    Random random = new Random(graph.seed());
    int[] blocks = graph.truth();
    String[] ids = new String[nodes + (traits.contains(Trait.FRAGMENTS) ? 2 * PAIRS + PATH : 0)];
    inBatches(
        database,
        ids.length,
        (transaction, index) -> {
          boolean connects = traits.contains(Trait.CONNECTING) && index % 4 == 0;
          Node node = transaction.createNode(Label.label(connects ? name() + "_VIA" : name()));
          describe(node, index, blocks[index % nodes], random);
          ids[index] = node.getElementId();
        });
    List<int[]> edges = edges(graph, ids.length);
    inBatches(
        database,
        edges.size(),
        (transaction, index) -> {
          int shift = traits.contains(Trait.DISSENT) ? index % 3 : 0;
          int[] ends = edges.get(index);
          Node source = transaction.getNodeByElementId(ids[(ends[0] + shift) % ids.length]);
          Node target = transaction.getNodeByElementId(ids[(ends[1] + shift) % ids.length]);
          String type = traits.contains(Trait.TYPES) ? name() + index % 3 : name();
          source
              .createRelationshipTo(target, RelationshipType.withName(type))
              .setProperty("weight", 1 + random.nextDouble());
        });
    database.executeTransactionally(
        "CALL gds.graph.project($name, $name, '*')",
        Map.of("name", name()),
        Result::resultAsString);
  }

  private void describe(Node node, int index, int block, Random random) {
    node.setProperty("block", block);
    if (traits.contains(Trait.VECTORS)) {
      double[] vector = random.doubles(VECTOR_LENGTH).toArray();
      vector[block] += 3;
      node.setProperty("vector", vector);
      double angle = 2 * Math.PI * index / nodes;
      node.setProperty("circle", new double[] {Math.cos(angle), Math.sin(angle)});
    }
    if (traits.contains(Trait.HOLDINGS)) {
      PlantedNodes.mixed(index).forEach(node::setProperty);
      node.setProperty("text", PlantedNodes.text(index));
    }
    for (int i = 0; traits.contains(Trait.PROPERTIES) && i < 4; i++) {
      node.setProperty("count" + i, random.nextInt(1000));
      node.setProperty("score" + i, random.nextDouble());
      node.setProperty("name" + i, "Name " + random.nextInt(1_000_000));
    }
  }

  private List<int[]> edges(PlantedGraph graph, int total) {
    List<int[]> edges = new ArrayList<>();
    Set<Long> joined = new HashSet<>();
    graph.forEachEdge(
        (source, target) -> {
          long pair = (long) Math.min(source, target) * total + Math.max(source, target);
          if (traits.contains(Trait.TWO_SIDES)) {
            if ((source % 4 == 0) != (target % 4 == 0)) {
              edges.add(target % 4 == 0 ? new int[] {source, target} : new int[] {target, source});
            }
          } else if (!traits.contains(Trait.NO_PARALLELS) || joined.add(pair)) {
            edges.add(new int[] {source, target});
          }
        });
    for (int node = nodes; node < total - 1; node += node < nodes + 2 * PAIRS ? 2 : 1) {
      edges.add(new int[] {node, node + 1});
    }
    return edges;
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
