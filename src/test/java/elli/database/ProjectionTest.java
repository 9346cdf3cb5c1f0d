package elli.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.config.Config;
import elli.config.Keys;
import elli.graph.Graph;
import elli.kernel.Kernels;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.source.Extent;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Source;
import elli.source.ValueGroups;
import elli.testing.TestDatabase;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.ExecutionContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

class ProjectionTest {
  private static TestDatabase database;
  private Transaction transaction;

  /** The Neo4j that the plugin finds itself in. */
  enum Host {
    CURRENT,
    WITHOUT_INTERNAL_API,
    WITH_CHANGED_INTERNAL_API
  }

  @BeforeAll
  static void storeASmallGraphBesideALargeOne() {
    database = TestDatabase.empty();
    database.query(
        """
        CREATE (a:A {name: 'a', v: [1, 0]}), (b:A:B {name: 'b', v: [2.0, 0.1]}),
               (c:A {name: 'c', v: [0, 3]}), (d:B {name: 'd'}),
               (a)-[:X {w: 2}]->(b), (b)-[:X {w: 0.5}]->(a), (b)-[:Y {w: 3}]->(c),
               (c)-[:X {w: 4}]->(c), (c)-[:X {w: 0}]->(a), (c)-[:X {w: 7}]->(d)
        """);
    database.query("UNWIND range(1, 20000) AS i CREATE (:Bulk)-[:BULK {w: i}]->(:Bulk)");
  }

  @BeforeEach
  void begin() {
    transaction = database.service().beginTx();
  }

  @AfterEach
  void rollBack() {
    transaction.close();
  }

  @ParameterizedTest
  @EnumSource
  void readsTheSubgraphOfLabelsAndTypes(Host host) {
    Projection read = project(host, Map.of("nodeLabels", "A", "relationshipWeightProperty", "w"));
    assertThat(edges(read)).containsExactlyInAnyOrder("a-b 2.5", "b-c 3.0", "c-c 4.0");
    assertThat(read.relationshipCount()).isEqualTo(5);
    assertThat(read.diagnostics().get("reader"))
        .isEqualTo(host == Host.CURRENT ? "kernel" : "public");

    read = project(host, Map.of("nodeLabels", List.of("A", "B"), "relationshipTypes", "X"));
    assertThat(edges(read)).containsExactlyInAnyOrder("a-b 2.0", "a-c 1.0", "c-c 1.0", "c-d 1.0");
    assertThat(read.nodes().count()).isEqualTo(4);
  }

  @ParameterizedTest
  @EnumSource
  void seesUncommittedChangesInBothPlans(Host host) {
    transaction.execute(
        """
        MATCH (a:A {name: 'a'}), (b:A {name: 'b'})-[y:Y]->(c), (c)-[loop]->(c), (d:B {name: 'd'})
        DELETE y SET loop.w = 9, d:A CREATE (a)-[:Y {w: 6}]->(:A {name: 'e'})
        """);
    List<String> expected = List.of("a-b 2.5", "c-c 9.0", "c-d 7.0", "a-e 6.0");

    Projection part = project(host, Map.of("nodeLabels", "A", "relationshipWeightProperty", "w"));
    Projection whole = project(host, Map.of("relationshipWeightProperty", "w"));

    assertThat(edges(part)).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(edges(whole)).containsAll(expected).hasSize(20004);
  }

  @ParameterizedTest
  @EnumSource
  void listedNodesInduceASubgraphAndMeetTheLabels(Host host) {
    List<Object> listed = List.of(node("d"), node("c").getElementId(), node("b"), node("b"));

    assertThat(edges(project(host, Map.of("nodes", listed))))
        .containsExactlyInAnyOrder("b-c 1.0", "c-c 1.0", "c-d 1.0");
    assertThat(edges(project(host, Map.of("nodes", listed, "nodeLabels", "A"))))
        .containsExactlyInAnyOrder("b-c 1.0", "c-c 1.0");
  }

  @ParameterizedTest
  @CsvSource({"sum, a-b 2.5", "MAX, a-b 2.0", "Min, a-b 0.5"})
  void combinesBothDirections(String aggregation, String edge) {
    Map<String, Object> config =
        Map.of("nodeLabels", "A", "relationshipWeightProperty", "w", "aggregation", aggregation);
    assertThat(edges(project(Host.CURRENT, config))).contains(edge);
  }

  @ParameterizedTest
  @EnumSource
  void weighsEachTypeByItsPropertyOrItsConstant(Host host) {
    assertThat(edges(weighed(host, Map.of("Y", "w"))))
        .containsExactlyInAnyOrder("a-b 2.0", "a-c 1.0", "b-c 3.0", "c-c 1.0");
    assertThat(edges(weighed(host, Map.of("X", "w", "Y", 8L))))
        .containsExactlyInAnyOrder("a-b 2.5", "b-c 8.0", "c-c 4.0");
    assertThat(edges(weighed(host, Map.of("X", 0L, "*", "w")))).containsExactly("b-c 3.0");
  }

  private Projection weighed(Host host, Map<String, Object> weights) {
    return project(host, Map.of("nodeLabels", "A", "relationshipWeightProperty", weights));
  }

  @ParameterizedTest
  @EnumSource
  void negativeWeightsAreRefusedOrLeftOutBeforeAnySum(Host host) {
    transaction.execute("MATCH (:A {name: 'a'})-[x:X]->() SET x.w = -2");
    Map<String, Object> config =
        new HashMap<>(Map.of("nodeLabels", "A", "relationshipWeightProperty", "w"));
    assertRefused(config, "(:X) has weight -2", "`negativeWeights: 'ignore'`");

    config.put("negativeWeights", "ignore");
    Projection read = project(host, config);

    assertThat(edges(read)).containsExactlyInAnyOrder("a-b 0.5", "b-c 3.0", "c-c 4.0");
    assertThat(read.relationshipCount()).isEqualTo(4);
    assertThat(read.warnings()).singleElement().asString().contains("1 of 5 relationships");
  }

  @Test
  void aScanOnSeveralThreadsReadsWhatThePublicApiReads() {
    Map<String, Object> config = Map.of("relationshipWeightProperty", Map.of("BULK", "w", "Y", 5L));

    Projection scanned = project(Host.CURRENT, config);

    assertThat(scanned.diagnostics().get("reader")).isEqualTo("kernel");
    assertThat(scanned.relationshipCount()).isEqualTo(20_006);
    assertThat(scanned.graph())
        .usingRecursiveComparison()
        .isEqualTo(project(Host.WITHOUT_INTERNAL_API, config).graph());
  }

  @Test
  void aScanThatFailsToStartClosesEveryExecutionContext() {
    KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
    List<String> calls = new ArrayList<>();
    Supplier<Object> failingContexts =
        () -> {
          calls.add("open");
          return intercept(
              ExecutionContext.class,
              kernel.createExecutionContext(),
              (method, call) -> {
                calls.add(method);
                if (method.equals("cursors") && Collections.frequency(calls, "open") == 2) {
                  throw new IllegalStateException("no cursors");
                }
                return call.get();
              });
        };
    KernelTransaction failing =
        intercept(
            KernelTransaction.class,
            kernel,
            (method, call) ->
                (method.equals("createExecutionContext") ? failingContexts : call).get());
    transaction =
        intercept(
            InternalTransaction.class,
            (InternalTransaction) transaction,
            (method, call) -> method.equals("kernelTransaction") ? failing : call.get());

    assertThatThrownBy(() -> project(Host.CURRENT, Map.of())).hasMessage("no cursors");
    assertThat(calls).filteredOn("close"::equals).hasSize(2);
  }

  @Test
  void aSmallSelectionTouchesFewPagesOfALargeStore() {
    long before = pageAccesses();
    project(Host.CURRENT, Map.of("nodeLabels", "A"));
    long small = pageAccesses() - before;
    transaction.createNode(); // Keeps the scan on this thread, whose accesses are counted.
    project(Host.CURRENT, Map.of());

    assertThat(small).isPositive().isLessThan((pageAccesses() - before) / 5);
  }

  @Test
  void pairsReplaceRelationshipsAndSelectTheirEnds() {
    List<Object> pairs =
        List.of(
            Map.of("source", node("a"), "target", node("d"), "weight", 2L),
            Map.of("source", node("d"), "target", node("a")),
            Map.of("source", node("a"), "target", node("c")));

    Projection ends = project(Host.CURRENT, Map.of("pairs", pairs));
    Projection labelled = project(Host.CURRENT, Map.of("pairs", pairs, "nodeLabels", "A"));

    assertThat(edges(ends)).containsExactlyInAnyOrder("a-d 3.0", "a-c 1.0");
    assertThat(ends.relationshipCount()).isEqualTo(3);
    assertThat(ends.nodes().indexOf(NodeValues.id(node("b")))).isEqualTo(-1);
    assertThat(edges(labelled)).containsExactly("a-c 1.0");
    assertThat(labelled.nodes().indexOf(NodeValues.id(node("b")))).isNotNegative();
  }

  @Test
  void aBadPairIsNamedByItsPosition() {
    Map<String, Object> nullWeight =
        new HashMap<>(Map.of("source", node("a"), "target", node("b")));
    nullWeight.put("weight", null);

    assertRefused(Map.of("pairs", List.of(nullWeight)), "`pairs[0]` has no `weight`");
    assertRefused(Map.of("pairs", List.of(Map.of("source", node("a")))), "`pairs[0].target` must");
    assertRefused(Map.of("pairs", List.of(Map.of("from", 1L))), "has the key `from`");
    assertRefused(Map.of("pairs", List.of(List.of(1L, 2L))), "but is the list [1, 2]");
    assertRefused(Map.of("nodes", List.of(node("a"), "b")), "`nodes[1]` is the string 'b'");
    assertRefused(Map.of("nodes", -1L), "not the id of a node");
    assertRefused(Map.of("nodes", Collections.singletonList(null)), "must be a node, but is null");
    assertThat(edges(project(Host.CURRENT, Map.of("pairs", nullWeight, "defaultWeight", 5L))))
        .containsExactly("a-b 5.0");
  }

  @Test
  void vectorsOfIntegersAndFloatsGiveTheirNeighbourGraph() {
    Projection read =
        project(
            Host.CURRENT,
            Map.of(
                "nodeLabels",
                "A",
                "vectorProperty",
                "v",
                "neighbors",
                1L,
                "similarityMetric",
                "COSINE"));

    assertThat(edges(read)).hasSize(2).anyMatch(edge -> edge.startsWith("a-b 0.998"));
    assertThat(edges(read)).anyMatch(edge -> edge.startsWith("b-c 0.049"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[1.0, 0.0 / 0.0] | must be finite",
        "[\"x\", \"y\"] | a list of numbers",
        "7 | a list of numbers"
      })
  void aBadVectorNamesItsNode(String vector, String problem) {
    transaction.execute("MATCH (c:A {name: 'c'}) SET c.v = " + vector);

    assertRefused(
        Map.of("nodeLabels", "A", "vectorProperty", "v"), node("c").getElementId(), problem);
  }

  @Test
  void vectorsOfTwoLengthsAreRefused() {
    node("c").setProperty("v", new float[] {1, 2, 3});

    assertRefused(Map.of("nodeLabels", "A", "vectorProperty", "v"), "length 2", "length 3");
  }

  @Test
  void labelsThatAreEqualInCypherMakeOneGroup() {
    transaction.execute(
        "UNWIND [1, 1.0, 1.5, '1', [1, 2], [1.0, 2.0], true, null] AS g CREATE (:Mixed {g: g})");
    NodeIds nodes = project(Host.CURRENT, Map.of("nodeLabels", "Mixed")).nodes();

    try (Job job = Job.of(1)) {
      ValueGroups labels =
          ValueGroups.read(new DatabaseStore(transaction), nodes, "g", job, bytes -> {});
      assertThat(labels.values()).containsExactlyInAnyOrder(1L, 1.5, "1", List.of(1L, 2L), true);
      assertThat(labels.of()).hasSize(8).containsOnlyOnce(-1);
    }
  }

  private void assertRefused(Map<String, Object> config, String... words) {
    assertThatThrownBy(() -> project(Host.CURRENT, config))
        .isInstanceOf(ElliException.class)
        .hasMessageContainingAll(words);
  }

  /** Also checks that the extent bounded what was then read. */
  private Projection project(Host host, Map<String, Object> config) {
    Source source =
        Source.of(new DatabaseStore(seenBy(host)), Config.parse(config, Keys.STORED_GRAPH));
    try (Job job = new Job(3, Kernels.best(), Monitor.NONE)) {
      Extent extent = source.extent(job);
      Projection read = source.read(job, size -> {});
      assertThat((long) read.nodes().count())
          .isBetween(extent.least().nodes(), extent.most().nodes());
      long least =
          config.containsKey("vectorProperty") || config.containsKey("negativeWeights")
              ? 0
              : extent.least().relationships();
      assertThat(read.relationshipCount()).isBetween(least, extent.most().relationships());
      return read;
    }
  }

  private Transaction seenBy(Host host) {
    if (host == Host.CURRENT) {
      return transaction;
    }
    if (host == Host.WITHOUT_INTERNAL_API) {
      return intercept(Transaction.class, transaction, (method, call) -> call.get());
    }
    return intercept(
        InternalTransaction.class,
        (InternalTransaction) transaction,
        (method, call) -> {
          if (method.equals("kernelTransaction")) {
            throw new NoSuchMethodError(method);
          }
          return call.get();
        });
  }

  /** The target behind a handler, which gets each method's name and the real call. */
  private static <T> T intercept(
      Class<T> type, T target, BiFunction<String, Supplier<Object>, Object> handler) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                handler.apply(
                    method.getName(),
                    () -> ReflectionSupport.invokeMethod(method, target, arguments))));
  }

  private long pageAccesses() {
    var statistics = ((InternalTransaction) transaction).kernelTransaction().executionStatistics();
    return statistics.pageHits() + statistics.pageFaults();
  }

  private Node node(String name) {
    return transaction.findNode(Label.label(name.equals("d") ? "B" : "A"), "name", name);
  }

  private List<String> edges(Projection read) {
    Graph graph = read.graph().graph();
    List<String> edges = new ArrayList<>();
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (graph.loop(node) > 0) {
        edges.add(edge(read, node, node, graph.loop(node)));
      }
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        if (graph.targets()[entry] > node) {
          edges.add(edge(read, node, graph.targets()[entry], graph.weight(entry)));
        }
      }
    }
    return edges;
  }

  private String edge(Projection read, int a, int b, double weight) {
    List<String> names = new ArrayList<>();
    for (int end : new int[] {a, b}) {
      names.add(
          (String) NodeValues.node(transaction, read.nodes().id(end)).getProperty("name", ""));
    }
    Collections.sort(names);
    return String.join("-", names) + " " + weight;
  }
}
