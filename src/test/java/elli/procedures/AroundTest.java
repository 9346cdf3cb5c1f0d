package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A ring of twelve cliques of six. */
class AroundTest {
  private final TestDatabase database = TestDatabase.empty();
  private String label;

  @BeforeEach
  void store() {
    label = database.store(Graphs.ringOfCliques(12, 6));
  }

  private String query(String sources, String keys) {
    return """
    MATCH (s:%1$s) WHERE s.index IN [%2$s] WITH collect(s) AS sources
    CALL elli.around({sourceNodes: sources, nodeLabels: '%1$s' %3$s}) YIELD node, score, member
    RETURN node.index AS index, score, member\
    """
        .formatted(label, sources, keys);
  }

  private List<Long> group(String sources, String keys) {
    return database.query(query(sources, keys)).stream()
        .filter(row -> row.get("member").equals(true))
        .map(row -> (Long) row.get("index"))
        .sorted()
        .toList();
  }

  private static List<Long> range(int from, int to) {
    return LongStream.range(from, to).boxed().toList();
  }

  @Test
  void theWholeGroupComesFirstAndThenTheNextBestUpToTopK() {
    List<Map<String, Object>> rows = database.query(query("8", ", topK: 10"));

    assertThat(rows).hasSize(10);
    assertThat(rows.get(0)).containsEntry("index", 8L);
    assertThat(rows).isSortedAccordingTo(Comparator.comparing(row -> -(Double) row.get("score")));
    assertThat(rows.subList(0, 6)).allMatch(row -> row.get("member").equals(true));
    assertThat(group("8", "")).isEqualTo(range(6, 12));
    assertThat(database.query(query("8", ", topK: 2"))).hasSize(6);
    assertThat(group("8", ", maxClusterSize: 4")).hasSize(4).isSubsetOf(range(6, 12));
  }

  @Test
  void severalSourcesShareOneGroup() {
    assertThat(group("8, 14", "")).isEqualTo(range(6, 18));
  }

  @Test
  void noSourceGivesNoRowAndOneWithoutRelationshipsIsAlone() {
    assertThat(database.query(query("", ""))).isEmpty();
    database.query("CREATE (:%s {index: 99})".formatted(label));

    assertThat(database.query(query("99", "")))
        .containsExactly(Map.of("index", 99L, "score", 1.0, "member", true));
  }

  @Test
  void itGoesThroughOtherLabelsAndNotThroughAHub() {
    database.query(
        """
        MATCH (a:%1$s)-[r]->(b) DELETE r CREATE (a)-[:USED]->(:Device)<-[:USED]-(b)
        WITH count(*) AS done UNWIND range(100, 2100) AS i CREATE (:%1$s {index: i})
        WITH count(*) AS done CREATE (hub:Device) WITH hub MATCH (a:%1$s) CREATE (a)-[:USED]->(hub)
        """
            .formatted(label));

    assertThat(group("8", ", through: 'Device'")).isEqualTo(range(6, 12));
  }

  @Test
  void aSmallSparseRingIsFoundWhole() {
    database.query(
        """
        UNWIND [[0, 1], [0, 1, 2], [1, 2], [0, 2, 3], [3, 4, 5], [3, 4, 5], [4, 5]] AS devices
        WITH collect(devices) AS all UNWIND range(0, 6) AS i CREATE (a:%s {index: 100 + i})
        FOREACH (name IN all[i] | MERGE (d:Device {name: name}) CREATE (a)-[:USED]->(d))
        """
            .formatted(label));

    assertThat(group("100", ", through: 'Device'")).isEqualTo(range(100, 104));
  }

  /** A call that read the whole graph would stumble over this weight. */
  @Test
  void itReadsOnlyTheSurroundings() {
    database.query("MATCH ({index: 44})-[r]-({index: 45}) SET r.weight = 'unreadable'");
    String keys = ", topK: 10, relationshipWeightProperty: 'weight'";

    assertThat(group("8", keys)).isEqualTo(range(6, 12));
    assertThat(database.error(query("44", keys))).contains("unreadable");
  }

  @Test
  void itFindsTheNodesWhoseVectorsAreAlike() {
    database.query("MATCH (a) SET a.place = [100.0 * (a.index / 12) + a.index % 3, a.index % 4]");

    assertThat(group("14", ", vectorProperty: 'place', similarityMetric: 'EUCLIDEAN'"))
        .isEqualTo(range(12, 24));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1, 2, 3|, maxClusterSize: 2|`maxClusterSize` is 2",
        "1|, featureProperties: 'index'|`featureProperties` links nothing",
        "1|, nodeFilter: {`*`: {index: {from: 2}}}|which is not selected"
      })
  void badInputIsNamed(String sources, String keys, String cause) {
    assertThat(database.error(query(sources, keys))).contains(cause);
  }
}
