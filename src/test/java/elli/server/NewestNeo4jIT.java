package elli.server;

import static org.assertj.core.api.Assertions.assertThat;

import elli.tools.server.Release;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;

/** Neo4j 2026.08 without GDS, with the SIMD flag. */
class NewestNeo4jIT extends ChecksWithoutGds {
  NewestNeo4jIT() {
    super(Release.NEO4J_2026_08, true);
  }

  @Test
  void aWriteAllowsForTheLengthOfVectorValues() {
    String estimate =
        "CALL elli.write.estimate({k: 2, nodeLabels: $label, writeProperty: 'c'}) YIELD bytesMax";
    try (Session session = server.driver().session();
        Transaction uncommitted = session.beginTransaction()) {
      uncommitted.run(
          """
          CYPHER 25 UNWIND range(1, 300) AS i WITH [axis IN range(1, 768) | 0.5 * axis] AS list
          CREATE (:Listed {v: list})-[:LINK]->(:Packed {v: vector(list, 768, FLOAT64)})
          """);

      assertThat(uncommitted.run(estimate, Map.of("label", "Packed")).single())
          .isEqualTo(uncommitted.run(estimate, Map.of("label", "Listed")).single());
    }
  }

  /** Community cannot commit a {@code VECTOR}, but holds one on a node until then. */
  @ParameterizedTest
  @ValueSource(strings = {"FLOAT32", "FLOAT64", "INTEGER8"})
  void readsVectorValuesLikeLists(String type) {
    String stream =
        """
        CALL elli.stream({k: 3, nodeLabels: 'Arrow', vectorProperty: $key, neighbors: 12})
        YIELD communityId, affinity RETURN communityId, affinity
        UNION ALL
        CALL elli.stream({k: 3, nodeLabels: 'Arrow', featureProperties: $key})
        YIELD communityId, affinity RETURN communityId, affinity
        """;
    try (Session session = server.driver().session();
        Transaction uncommitted = session.beginTransaction()) {
      uncommitted.run(
          """
          CYPHER 25 UNWIND range(1, 30) AS i
          WITH [axis IN range(0, 2) | CASE WHEN axis = i %% 3 THEN 100 ELSE i - axis END] AS list
          CREATE (:Arrow {list: list, vector: vector(list, 3, %s)})
          """
              .formatted(type));

      assertThat(uncommitted.run(stream, Map.of("key", "vector")).list())
          .hasSize(60)
          .isEqualTo(uncommitted.run(stream, Map.of("key", "list")).list());
    }
  }
}
