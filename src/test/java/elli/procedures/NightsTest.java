package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Crews;
import elli.testing.TestDatabase;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A nightly job on groups that appear, split, merge and vanish. */
class NightsTest {
  private static final String WRITE =
      "CALL elli.write({k: 'auto', keep: 'most', writeProperty: 'team', clusterLabel: 'Team',"
          + " nodeLabels: 'Crew', pinnedProperty: 'confirmed'})";

  private final TestDatabase database = TestDatabase.empty();
  private final Crews crews = new Crews(database::query);
  private final Set<Object> used = new HashSet<>();

  private List<Object> column(String cypher) {
    return database.query(cypher).stream()
        .<Object>map(row -> row.values().iterator().next())
        .toList();
  }

  @Test
  void thirtyNightsKeepWhatUsersAddedAndNameEachEvent() {
    crews.chain("ash", "elm", "oak");
    database.query("MATCH (n:Crew) SET n.confirmed = false");
    database.query(WRITE);
    used.addAll(column("MATCH (c:Team) RETURN c.communityId"));
    database.query(
        """
        MATCH (c:Team)<--(a {name: 'ash-8'}), (o {name: 'oak-8'})
        SET c.customName = 'Mine', o.team = c.communityId, o.confirmed = true, a.confirmed = true
        CREATE (:Manager)-[:OWNS]->(c)
        """);
    database.query(WRITE);

    for (int night = 0; night < 30; night++) {
      database.query("MATCH (n:Crew) SET n.yesterday = n.team");
      List<String> planted = plant(night % 5, "grove" + night / 5);
      database.query(WRITE);

      assertThat(
              column(
                  "CALL elli.compare({previousProperty: 'yesterday', communityProperty: 'team'})"
                      + " YIELD event WHERE event <> 'kept' RETURN event"))
          .as("night %d", night)
          .containsExactlyElementsOf(planted);
      for (Object id :
          column(
              "MATCH (n:Crew) WHERE n.team IS NOT NULL AND NOT EXISTS { (:Crew {yesterday: n.team})"
                  + " } RETURN DISTINCT n.team")) {
        assertThat(used.add(id)).as("id %s is new in night %d", id, night).isTrue();
      }
      assertThat(
              column(
                  "MATCH (:Manager)-[:OWNS]->(:Team {name: 'Mine'})<--(n {confirmed: true}) RETURN"
                      + " n.name"))
          .containsExactlyInAnyOrder("ash-8", "oak-8");
      crews.assertAgreement();
    }
    assertThat(column("MATCH (c:Team) RETURN c.communityId"))
        .containsExactlyInAnyOrderElementsOf(used);
    assertThat(column("MATCH (c:Team {retired: true}) RETURN c")).hasSize(12);
  }

  /** Changes the graph, and returns the events that should follow. */
  private List<String> plant(int step, String group) {
    String halves = "(a:Crew {g: '%1$s'} WHERE a.i <= 10)%2$s(b:Crew {g: '%1$s'} WHERE b.i > 10)";
    switch (step) {
      case 0:
        crews.add(group, 20);
        crews.join("elm", group, 1);
        return List.of("new");
      case 1:
        database.query(
            "MATCH " + halves.formatted(group, "-[r]->") + " WHERE a.i + b.i > 12 DELETE r");
        return List.of("split", "split");
      case 2:
        database.query("MATCH " + halves.formatted(group, ", ") + " MERGE (a)-[:KNOWS]->(b)");
        return List.of("merged", "merged");
      case 3:
        database.query(
            "MATCH (n:Crew {g: '%s'}) OPTIONAL MATCH (n)-[r:KNOWS]-() DELETE r REMOVE n.team"
                .formatted(group));
        return List.of("gone");
      default:
        database.query("MATCH (n:Crew {g: '%s'}) DETACH DELETE n".formatted(group));
        return List.of();
    }
  }
}
