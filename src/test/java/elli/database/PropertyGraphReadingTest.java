package elli.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.config.Config;
import elli.config.Keys;
import elli.graph.Feature;
import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.Extent;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Source;
import elli.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Transaction;

/** Which nodes are members and which connect, and the members' features. */
class PropertyGraphReadingTest {
  private static TestDatabase database;
  private Transaction transaction;

  /**
   * Members and connecting nodes alternate, so that their order in the store is not the graph's.
   */
  @BeforeAll
  static void store() {
    database = TestDatabase.empty();
    database.query(
        """
        CREATE (p:Item {name: 'p'}), (a:Buyer {name: 'a', age: 30, taste: [1, 2]}),
               (o:Cart {name: 'o'}), (b:Buyer:Item {name: 'b', age: 41.5, taste: [0.5, 0.0]}),
               (q:Item:Gift {name: 'q', price: 3}), (c:Buyer {name: 'c'}), (r:Item {name: 'r'}),
               (x {name: 'x'}),
               (a)-[:FILLS]->(o), (o)-[:HOLDS]->(p), (o)-[:HOLDS]->(q), (b)-[:LIKES]->(p),
               (c)-[:LIKES]->(q), (a)-[:KNOWS]->(b), (x)-[:LIKES]->(c)
        """);
  }

  @BeforeEach
  void begin() {
    transaction = database.service().beginTx();
  }

  @AfterEach
  void rollBack() {
    transaction.close();
  }

  @Test
  void membersComeFirstWhateverOtherLabelsTheyHave() {
    Projection read = read("{nodeLabels: 'Buyer', through: ['Item', 'Cart']}");

    assertThat(names(read.nodes())).containsExactlyInAnyOrder("a", "b", "c");
    assertThat(kinds(read)).isEqualTo(Map.of("o", 0, "p", 1, "q", 1, "r", 1));
    assertThat(edges(read)).containsExactlyInAnyOrder("ao", "op", "oq", "bp", "cq", "ab");
  }

  @Test
  void aNodeWithSeveralLabelsIsOfTheRarestInAnyOrder() {
    for (String through : List.of("['Item', 'Gift']", "['Gift', 'Item']")) {
      assertThat(kinds(read("{nodeLabels: 'Buyer', through: " + through + "}")))
          .isEqualTo(Map.of("q", 0, "p", 1, "r", 1));
    }
  }

  @Test
  void theStarConnectsThroughAllOtherNodes() {
    Projection read = read("{nodeLabels: 'Buyer', through: '*'}");

    assertThat(kinds(read)).isEqualTo(Map.of("o", 0, "q", 1, "p", 2, "r", 2, "x", 3));
    assertThat(edges(read)).hasSize(7).contains("cx");
  }

  @Test
  void listedMembersMayConnectThroughTheRestOfTheirLabel() {
    Projection read =
        read("{nodes: COLLECT { MATCH (n:Buyer) WHERE n.name > 'a' RETURN n }, through: 'Buyer'}");

    assertThat(names(read.connecting())).containsExactly("a");
    assertThat(edges(read)).containsExactly("ab");
  }

  @Test
  void theEndsOfPairsAreMembersUnlessTheyConnect() {
    String pairs = "pairs: COLLECT { MATCH (s:Buyer)-[:LIKES]->(t) RETURN {source: s, target: t} }";

    Projection ends = read("{through: 'Gift', " + pairs + "}");
    Projection selected = read("{through: 'Gift', nodeLabels: 'Buyer', " + pairs + "}");

    assertThat(names(ends.nodes())).containsExactlyInAnyOrder("b", "c", "p");
    assertThat(edges(ends)).containsExactlyInAnyOrder("bp", "cq");
    assertThat(names(selected.nodes())).containsExactlyInAnyOrder("a", "b", "c");
    assertThat(edges(selected)).containsExactly("cq");
  }

  @Test
  void featuresAreNumbersOrListsAndMayBeMissing() {
    Projection read = read("{nodeLabels: 'Buyer', featureProperties: ['taste', 'age']}");

    assertThat(read.graph().features()).extracting(Feature::name).containsExactly("age", "taste");
    assertThat(value(read, 0, "b")).containsExactly(41.5f);
    assertThat(value(read, 1, "a")).containsExactly(1, 2);
    assertThat(value(read, 1, "c")).isNull();
    assertThat(read.warnings()).hasSize(2).allMatch(text -> text.contains("on 1 of 3 nodes"));
  }

  @Test
  void nanAndTheEmptyListAreMissing() {
    transaction.execute("MATCH (c:Buyer {name: 'c'}) SET c.age = 0.0 / 0.0, c.taste = []");

    Projection read = read("{nodeLabels: 'Buyer', featureProperties: ['taste', 'age']}");

    assertThat(read.graph().hasFeatures(names(read.nodes()).indexOf("c"))).isFalse();
  }

  @Test
  void timestampsThatAreEqualAsFloatsKeepTheirDifferences() {
    transaction.execute("MATCH (n:Buyer) SET n.age = 1700000000000 + toInteger(n.age)");

    Projection read = read("{nodeLabels: 'Buyer', featureProperties: 'age'}");

    assertThat(value(read, 0, "b")[0] - value(read, 0, "a")[0]).isEqualTo(11);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          '7'           | has the string '7'
          true          | has true
          ['x', 'y']    | has the list ['x', 'y']
          [1, 2, 3]     | all must have as many
          7             | all must have as many
          [1.0, 1.0 / 0] | has Infinity in `taste`
          [1.0, 1e300]  | below 3e38
          """)
  void aBadFeatureNamesANodeAndTheCause(String value, String message) {
    transaction.execute("MATCH (c:Buyer {name: 'c'}) SET c.taste = " + value);

    assertThatThrownBy(() -> read("{nodeLabels: 'Buyer', featureProperties: 'taste'}"))
        .isInstanceOf(ElliException.class)
        .hasMessageContainingAll("Node ", "(:Buyer", "`taste`", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {through: 'Item'} | all nodes are selected
          {through: '*', pairs: []} | all nodes are selected
          {nodeLabels: 'Buyer', through: ['Item', 'Buyer']} | `Buyer` is in both
          {nodeLabels: 'Buyer', through: 'Items'} | Did you mean `Item`?
          {nodeLabels: 'Buyer', through: 'Item', vectorProperty: 'taste'} | list it in `featureProperties`
          {featureProperties: 'age', vectorProperty: 'taste'} | list it in `featureProperties`
          {featureWeight: 0.5} | needs `featureProperties`
          {featureProperties: 'age', featureWeight: 1.5} | must be a number from 0 to 1
          {featureProperties: []} | List a property, or remove the key
          {featureProperties: 'tastes'} | Did you mean `taste`?
          {nodeLabels: 'Buyer', through: 'Item', featureProperties: 'price'} | which no selected node has
          {relationshipTypes: 'LIKES', relationshipWeightProperty: {KNOWS: 2}} | `relationshipTypes` leaves out
          """)
  void aCombinationWithoutMeaningSaysWhy(String keys, String message) {
    assertThatThrownBy(() -> read(keys))
        .isInstanceOf(ElliException.class)
        .hasMessageContaining(message);
  }

  /** Also checks that the extent bounded what was then read. */
  @SuppressWarnings("unchecked")
  private Projection read(String keys) {
    Map<String, Object> map =
        (Map<String, Object>) transaction.execute("RETURN " + keys + " AS keys").next().get("keys");
    Source source = Source.of(new DatabaseStore(transaction), Config.parse(map, Keys.STORED_GRAPH));
    try (Job job = Job.of(1)) {
      Extent extent = source.extent(job);
      Projection read = source.read(job, size -> {});
      PropertyGraph graph = read.graph();
      assertThat((long) graph.memberCount())
          .isBetween(extent.least().members(), extent.most().members());
      assertThat((long) graph.graph().nodeCount())
          .isBetween(extent.least().nodes(), extent.most().nodes());
      assertThat(read.relationshipCount())
          .isBetween(extent.least().relationships(), extent.most().relationships());
      assertThat(extent.most().featureLengths())
          .isEqualTo(graph.features().stream().map(Feature::length).toList());
      return read;
    }
  }

  private List<String> names(NodeIds nodes) {
    return nodes
        .ids()
        .mapToObj(id -> (String) NodeValues.node(transaction, id).getProperty("name"))
        .toList();
  }

  private float[] value(Projection read, int feature, String member) {
    return read.graph().features().get(feature).values()[names(read.nodes()).indexOf(member)];
  }

  private Map<String, Integer> kinds(Projection read) {
    Map<String, Integer> kinds = new TreeMap<>();
    for (String name : names(read.connecting())) {
      kinds.put(name, read.graph().kind(read.nodes().count() + kinds.size()));
    }
    return kinds;
  }

  /** Each edge as the names of its ends, in the order of the alphabet. */
  private List<String> edges(Projection read) {
    List<String> names =
        Stream.concat(names(read.nodes()).stream(), names(read.connecting()).stream()).toList();
    Graph graph = read.graph().graph();
    List<String> edges = new ArrayList<>();
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        String other = names.get(graph.targets()[entry]);
        if (names.get(node).compareTo(other) < 0) {
          edges.add(names.get(node) + other);
        }
      }
    }
    return edges;
  }
}
