package elli.gds;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Crews;
import elli.testing.TestDatabase;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class CatalogClusterNodesTest {
  private final TestDatabase database = TestDatabase.empty();
  private final Crews crews = new Crews(database::query);

  private Catalog projectAll() {
    Catalog graph = new Catalog(Catalog.withGds(), "Crew", UUID.randomUUID().toString());
    graph.query("CALL gds.graph.project($name, '*', '*')");
    return graph;
  }

  @Test
  void takesItsSeedsFromTheDatabaseAndLeavesOutProjectedClusterNodes() {
    crews.chain("ash", "elm", "oak", "yew");
    String write =
        "CALL gds.elli.write($name, {k: [2, 4], writeProperty: 'team', clusterLabel: 'Team'%s})";
    Catalog first = projectAll();
    first.query(write.formatted(""));
    crews.assertAgreement();
    database.query("MATCH (n {name: 'yew-8'}), (m {name: 'ash-1'}) SET n.team = m.team");

    assertThat(first.row(write.formatted(", keep: 'all'")))
        .containsEntry("movedCount", 0L)
        .containsEntry("skippedCount", 0L);
    assertThat(database.row("MATCH (c:Team)<--({name: 'ash-1'}) RETURN c.size AS size"))
        .containsEntry("size", 9L);
    assertThat(projectAll().row(write.formatted("")))
        .containsEntry("nodeCount", 32L)
        .containsEntry("movedCount", 1L);
    crews.assertAgreement();
  }
}
