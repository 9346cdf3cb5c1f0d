package elli.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Cliques of {@code Crew} nodes, whose clusters go into {@code team} and the label {@code Team}.
 */
public record Crews(Function<String, List<Map<String, Object>>> database) {
  /** A clique whose members have the group as {@code g}, and are named after it. */
  public void add(String group, int size) {
    database.apply(
        """
        UNWIND range(1, %2$d) AS i CREATE (n:Crew {name: '%1$s-' + i, g: '%1$s', i: i})
        WITH collect(n) AS all UNWIND all AS a UNWIND all AS b WITH a, b WHERE a.i < b.i
        CREATE (a)-[:KNOWS]->(b)
        """
            .formatted(group, size));
  }

  /** Cliques of eight in a row. The first is tied closely to the second, and so on in pairs. */
  public void chain(String... groups) {
    for (int at = 0; at < groups.length; at++) {
      add(groups[at], 8);
      if (at > 0) {
        join(groups[at - 1], groups[at], at % 2 == 1 ? 3 : 1);
      }
    }
  }

  /** Ties the first members of two groups, each to its like. */
  public void join(String one, String other, int count) {
    database.apply(
        "MATCH (a:Crew {g: '%s'}), (b:Crew {g: '%s', i: a.i}) WHERE a.i <= %d CREATE (a)-[:KNOWS]->(b)"
            .formatted(one, other, count));
  }

  /** The cluster nodes say what the members, {@code elli.summary} and {@code elli.links} say. */
  public void assertAgreement() {
    assertThat(
            database.apply(
                """
                MATCH (n:Crew) WHERE [(n)-[:IN_COMMUNITY]->(c:Team {leaf: true}) | c.communityId]
                  <> [id IN [n.team] WHERE id IS NOT NULL] RETURN n.name
                """))
        .isEmpty();
    long levels =
        (Long)
            database
                .apply("MATCH (n:Crew) RETURN coalesce(max(size(n.teamPath)), 1) AS n")
                .get(0)
                .get("n");
    assertThat(
            database.apply(
                "MATCH (c:Team {retired: false}) WHERE c.level >= " + levels + " RETURN c"))
        .isEmpty();
    for (long level = 0; level < levels; level++) {
      String keys = "({communityProperty: 'team', nodeLabels: 'Crew', level: %d})".formatted(level);
      assertThat(
              database.apply(
                  """
                  MATCH (c:Team {level: %d, retired: false}) OPTIONAL MATCH (c)-[:HAS_PARENT]->(p:Team)
                  RETURN c.communityId AS communityId, c.name AS name, c.size AS size,
                    c.conductance AS conductance, c.evidence AS evidence, p.communityId AS parentId
                  """
                      .formatted(level)))
          .containsExactlyInAnyOrderElementsOf(
              database.apply(
                  "CALL elli.summary"
                      + keys
                      + " YIELD communityId, name, size, conductance, evidence, parentId"));
      assertThat(
              database.apply(
                  """
                  MATCH (a:Team {level: %d})-[r:LINKED_TO]->(b:Team)
                  RETURN a.communityId AS source, b.communityId AS target, r.weight AS weight, r.lift AS lift
                  """
                      .formatted(level)))
          .containsExactlyInAnyOrderElementsOf(
              database.apply("CALL elli.links" + keys + " YIELD source, target, weight, lift"));
    }
  }
}
