package elli.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import elli.graph.Graph;
import elli.procedures.Procedures;
import elli.tools.data.CsvDatabase;
import elli.tools.data.PublishedGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;
import org.neo4j.io.ByteUnit;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * The one Neo4j that the tests of a JVM share, with ELLI's procedures in the sandbox. It has no
 * HTTP server, listens for Bolt on loopback and reports no usage.
 */
public final class TestDatabase {
  private static final AtomicInteger NAMES = new AtomicInteger();
  private static TestDatabase shared;

  private final Neo4j neo4j;
  private final Set<Class<?>> registered = new HashSet<>(Procedures.CLASSES);
  private Driver driver;

  private TestDatabase() {
    Neo4jBuilder builder =
        Neo4jBuilders.newInProcessBuilder()
            .withDisabledServer()
            .withConfig(BoltConnector.listen_address, new SocketAddress("127.0.0.1", 0))
            .withConfig(GraphDatabaseSettings.udc_enabled, false)
            .withConfig(GraphDatabaseSettings.pagecache_memory, ByteUnit.mebiBytes(256))
            .withConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
            .withConfig(GraphDatabaseSettings.procedure_unrestricted, List.of("gds.*"));
    Procedures.CLASSES.forEach(builder::withProcedure);
    Procedures.FUNCTIONS.forEach(builder::withFunction);
    neo4j = builder.build();
    Runtime.getRuntime().addShutdownHook(new Thread(neo4j::close));
  }

  /** The database, with whatever earlier tests left in it. */
  public static synchronized TestDatabase get() {
    if (shared == null) {
      shared = new TestDatabase();
    }
    return shared;
  }

  /** The database without nodes or constraints. Names that it once had stay known to it. */
  public static TestDatabase empty() {
    TestDatabase database = get();
    try (Transaction transaction = database.service().beginTx()) {
      transaction.schema().getConstraints().forEach(ConstraintDefinition::drop);
      transaction.commit();
    }
    database.query("MATCH ()-[r]->() CALL (r) { DELETE r } IN TRANSACTIONS OF 20000 ROWS");
    database.query("MATCH (n) CALL (n) { DELETE n } IN TRANSACTIONS OF 20000 ROWS");
    return database;
  }

  /** The database with only {@code northwind}, {@code graphrag} or {@code airports} in it. */
  public static TestDatabase with(String sharedDatabase) {
    Path folder = Shared.path("databases/" + sharedDatabase);
    TestDatabase database = empty();
    CsvDatabase.load(folder, database::query);
    return database;
  }

  /** Adds the procedures and functions of more classes, each only once. */
  public synchronized TestDatabase register(Class<?>... classes) {
    GlobalProcedures registry = dependency(GlobalProcedures.class);
    try {
      for (Class<?> type : classes) {
        if (registered.add(type)) {
          registry.registerProcedure(type);
          registry.registerFunction(type);
          registry.registerAggregationFunction(type);
        }
      }
    } catch (KernelException e) {
      throw new IllegalStateException(e);
    }
    return this;
  }

  public GraphDatabaseService service() {
    return neo4j.defaultDatabaseService();
  }

  /** One of Neo4j's own components. */
  public <T> T dependency(Class<T> type) {
    return ((GraphDatabaseAPI) service()).getDependencyResolver().resolveDependency(type);
  }

  public String boltUri() {
    return neo4j.boltURI().toString();
  }

  /** A shared driver, to see what a client sees. Do not close it. */
  public synchronized Driver driver() {
    if (driver == null) {
      Config quiet =
          Config.builder().withLogging(Logging.none()).withTelemetryDisabled(true).build();
      driver = GraphDatabase.driver(neo4j.boltURI(), AuthTokens.none(), quiet);
    }
    return driver;
  }

  public List<Map<String, Object>> query(String cypher) {
    return query(cypher, Map.of());
  }

  /** All rows of a query that runs in a transaction of its own. */
  public List<Map<String, Object>> query(String cypher, Map<String, Object> parameters) {
    return service().executeTransactionally(cypher, parameters, rows -> rows.stream().toList());
  }

  public Map<String, Object> row(String cypher) {
    return row(cypher, Map.of());
  }

  /** The only row of a query. */
  public Map<String, Object> row(String cypher, Map<String, Object> parameters) {
    List<Map<String, Object>> rows = query(cypher, parameters);
    assertThat(rows).as(cypher).hasSize(1);
    return rows.get(0);
  }

  public String error(String cypher) {
    return error(cypher, Map.of());
  }

  /** The message of a query that must fail. */
  public String error(String cypher, Map<String, Object> parameters) {
    QueryExecutionException failure =
        catchThrowableOfType(QueryExecutionException.class, () -> query(cypher, parameters));
    assertThat(failure).as("the error of %s with %s", cypher, parameters).isNotNull();
    return failure.getMessage();
  }

  /** As {@link #store(PublishedGraph)}, with a relationship per edge and per loop. */
  public String store(Graph graph) {
    List<PublishedGraph.Edge> edges = new ArrayList<>();
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (graph.loop(node) > 0) {
        edges.add(new PublishedGraph.Edge(node, node, graph.loop(node)));
      }
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        if (graph.targets()[entry] > node) {
          edges.add(new PublishedGraph.Edge(node, graph.targets()[entry], graph.weight(entry)));
        }
      }
    }
    return store(new PublishedGraph(graph.nodeCount(), edges, List.of()));
  }

  /**
   * Stores the graph under a new label, which it returns. Nodes have their {@code index}, in the
   * order of their ids, and any class as {@code truth}; {@code LINK} relationships have a {@code
   * weight}.
   */
  @SuppressWarnings("removal")
  public String store(PublishedGraph graph) {
    String label = "Graph" + NAMES.incrementAndGet();
    try (Transaction transaction = service().beginTx()) {
      List<Node> nodes = new ArrayList<>();
      while (nodes.size() < graph.nodeCount()) {
        nodes.add(transaction.createNode(Label.label(label)));
      }
      nodes.sort((a, b) -> Long.compare(a.getId(), b.getId()));
      for (int index = 0; index < nodes.size(); index++) {
        nodes.get(index).setProperty("index", (long) index);
        if (index < graph.labels().size()) {
          nodes.get(index).setProperty("truth", graph.labels().get(index));
        }
      }
      for (PublishedGraph.Edge edge : graph.edges()) {
        nodes
            .get(edge.source())
            .createRelationshipTo(nodes.get(edge.target()), RelationshipType.withName("LINK"))
            .setProperty("weight", edge.weight());
      }
      transaction.commit();
    }
    return label;
  }
}
