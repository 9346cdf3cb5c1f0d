package elli.procedures;

import static elli.procedures.Calls.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.testing.Shared;
import elli.testing.TestDatabase;
import elli.tools.data.PublishedGraph;
import elli.tools.data.Reference;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceGraphsTest {
  @ParameterizedTest
  @MethodSource("elli.testing.Shared#referenceGraphs")
  void thePaperObjectiveGivesTheRecordedEigenvaluesAndMaximumConductance(String name) {
    Reference reference = Shared.reference(name);

    Map<String, Object> row =
        store(Shared.graph(name).prepared())
            .row(
                "elli.stats",
                "k",
                reference.k(),
                "objective",
                "paper",
                "relationshipWeightProperty",
                "weight");

    List<Double> eigenvalues = get(row, "eigenvalues");
    assertThat(eigenvalues.stream().limit(reference.k()).mapToDouble(value -> value).toArray())
        .containsExactly(reference.eigenvalues(), within(1e-6));
    assertThat((double) row.get("maxConductance"))
        .isCloseTo(reference.maxConductance().get("elli-paper"), within(1e-3));
    assertThat(row).containsEntry("nodeCount", (long) reference.nodes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cora", "citeseer", "polblogs", "air-routes"})
  void noClusterOfAGraphAsPublishedHasOverSeventyPercentOfTheNodes(String name) {
    PublishedGraph graph = Shared.graph(name);
    int k = Shared.reference(name).k();

    Map<String, Object> row = store(graph).row("elli.stats", "k", k);

    List<Map<String, Object>> clusters = get(row, "clusters");
    long assigned = (long) row.get("nodeCount") - (long) row.get("unassignedCount");
    assertThat(clusters)
        .hasSize(k)
        .allMatch(cluster -> (long) cluster.get("size") <= 0.7 * assigned);
    assertThat(row).containsEntry("relationshipCount", (long) graph.edges().size());
  }

  private static Calls store(PublishedGraph graph) {
    return new Calls(TestDatabase.get(), TestDatabase.get().store(graph));
  }
}
