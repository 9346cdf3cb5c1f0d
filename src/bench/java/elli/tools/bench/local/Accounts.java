package elli.tools.bench.local;

import elli.tools.cli.EmbeddedDatabase;
import elli.tools.data.PlantedGraph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.io.ByteUnit;

/**
 * A database of accounts in groups of a hundred, each of which shows in every kind of data. An
 * account has its {@code group}, and the coarser {@code segment} that its own properties follow.
 */
final class Accounts implements AutoCloseable {
  static final int GROUP_SIZE = 100;

  private static final int SEGMENTS = 20;
  private static final int DEGREE = 10;
  private static final double NOISE = 0.2;
  private static final int PURCHASES = 4;
  private static final int PRODUCTS_PER_GROUP = 10;
  private static final int WORDS = 12;
  private static final int WORDS_PER_SEGMENT = 200;
  private static final int VECTOR_LENGTH = 32;
  private static final int BATCH = 20_000;
  private static final Label ACCOUNT = Label.label("Account");

  /** One kind of data, with the keys that select it and the property that it tells. */
  enum Kind {
    RELATIONSHIPS("group", Map.of("relationshipTypes", "KNOWS")),
    THROUGH("group", Map.of("relationshipTypes", "BOUGHT", "through", "Product")),
    FEATURES(
        "segment",
        Map.of(
            "featureWeight",
            1.0,
            "relationshipTypes",
            "BOUGHT",
            "featureProperties",
            List.of("x", "y", "plan"))),
    TEXT(
        "segment",
        Map.of("featureWeight", 1.0, "relationshipTypes", "BOUGHT", "textProperties", "note")),
    VECTORS("segment", Map.of("vectorProperty", "vector"));

    final String property;

    @SuppressWarnings("ImmutableEnumChecker") // It is made by Map.of.
    private final Map<String, Object> keys;

    Kind(String property, Map<String, Object> keys) {
      this.property = property;
      this.keys = keys;
    }

    /** A new configuration that selects it. */
    Map<String, Object> keys() {
      Map<String, Object> all = new HashMap<>(keys);
      all.put("nodeLabels", ACCOUNT.name());
      return all;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final EmbeddedDatabase database =
      EmbeddedDatabase.open(
          builder ->
              builder.setConfig(GraphDatabaseSettings.pagecache_memory, ByteUnit.gibiBytes(3)));

  /** The accounts' ids. */
  final long[] ids;

  private final SplittableRandom random = new SplittableRandom(0);
  private final int groups;
  private Transaction transaction;
  private int changes;

  /** Every account has also bought one and the same product, which is a hub. */
  @SuppressWarnings("removal")
  Accounts(int count, boolean hasVectors) {
    groups = count / GROUP_SIZE;
    PlantedGraph graph = new PlantedGraph(count, groups, DEGREE, NOISE, 0);
    int[] truth = graph.truth();
    transaction = database.service().beginTx();
    ids = new long[count];
    Arrays.setAll(ids, at -> account(truth[at], hasVectors).getId());
    long[] products = new long[groups * PRODUCTS_PER_GROUP + 1];
    Arrays.setAll(products, at -> step().createNode(Label.label("Product")).getId());
    graph.forEachEdge((source, target) -> link(ids[source], "KNOWS", ids[target]));
    for (int at = 0; at < count; at++) {
      for (int purchase = 0; purchase < PURCHASES; purchase++) {
        link(
            ids[at],
            "BOUGHT",
            products[
                PRODUCTS_PER_GROUP * mostly(truth[at], groups, NOISE / 2)
                    + random.nextInt(PRODUCTS_PER_GROUP)]);
      }
      link(ids[at], "BOUGHT", products[products.length - 1]);
    }
    transaction.commit();
    if (hasVectors) {
      database.query(
          ("CREATE VECTOR INDEX FOR (a:Account) ON a.vector OPTIONS {indexConfig:"
                  + " {`vector.dimensions`: %d, `vector.similarity_function`: 'cosine'}}")
              .formatted(VECTOR_LENGTH),
          Map.of());
      database.query("CALL db.awaitIndexes(7200)", Map.of());
    }
  }

  private int mostly(int own, int count, double noise) {
    return random.nextDouble() < noise ? random.nextInt(count) : own;
  }

  private Transaction step() {
    if (++changes % BATCH == 0) {
      transaction.commit();
      transaction = database.service().beginTx();
    }
    return transaction;
  }

  private Node account(int group, boolean hasVector) {
    int segment = group % SEGMENTS;
    Node node = step().createNode(ACCOUNT);
    node.setProperty("group", (long) group);
    node.setProperty("segment", (long) segment);
    node.setProperty("x", 6 * (segment % 5) + random.nextGaussian());
    node.setProperty("y", 6 * Math.floorDiv(segment, 5) + random.nextGaussian());
    node.setProperty("plan", "plan " + mostly(segment, SEGMENTS, NOISE) % 7);
    node.setProperty(
        "note",
        IntStream.range(0, WORDS)
            .mapToObj(
                word ->
                    "w"
                        + (WORDS_PER_SEGMENT * mostly(segment, SEGMENTS, 2 * NOISE)
                            + random.nextInt(WORDS_PER_SEGMENT)))
            .collect(Collectors.joining(" ")));
    if (hasVector) {
      SplittableRandom centre = new SplittableRandom(segment);
      float[] vector = new float[VECTOR_LENGTH];
      for (int i = 0; i < vector.length; i++) {
        vector[i] = (float) (centre.nextGaussian() + random.nextGaussian());
      }
      node.setProperty("vector", vector);
    }
    return node;
  }

  @SuppressWarnings("removal")
  private void link(long from, String type, long to) {
    Transaction open = step();
    open.getNodeById(from)
        .createRelationshipTo(open.getNodeById(to), RelationshipType.withName(type));
  }

  @Override
  public void close() {
    database.close();
  }
}
