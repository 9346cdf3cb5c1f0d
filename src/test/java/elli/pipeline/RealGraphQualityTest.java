package elli.pipeline;

import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Graph;
import elli.quality.Agreement;
import elli.quality.Structure;
import elli.runtime.Job;
import elli.testing.Shared;
import elli.tools.data.PublishedGraph;
import elli.tools.data.Reference;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default settings against other tools' recorded results. */
class RealGraphQualityTest {
  /** The recorded conductances have five decimals. */
  private static final double RECORDED_ROUNDING = 5e-6;

  @Test
  void communitiesHaveAHigherMeanNmiThanEachRecordedTool() {
    Map<String, Double> recorded = new HashMap<>();
    DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
    for (String name : Shared.referenceGraphs()) {
      Reference reference = Shared.reference(name);
      if (reference.nmi() == null) {
        continue;
      }
      PublishedGraph published = Shared.graph(name).prepared();
      Clustering result = run(published.toGraph(), Options.clusters(reference.k()).build());
      try (Job job = Job.of(1)) {
        int[] classes = published.labels().stream().mapToInt(published.labels()::indexOf).toArray();
        double nmi = Agreement.of(Runs.ids(result), classes, job).nmi();
        assertThat(nmi).as(name).isGreaterThan(reference.nmi().get("elli-paper") - 0.05);
        scores.accept(nmi);
        reference.nmi().forEach((tool, value) -> recorded.merge(tool, value, Double::sum));
        assertThat(result.structure()).as(name).isNotEqualTo(Structure.NONE);
      }
    }
    assertThat(scores.getCount()).isEqualTo(8);
    assertThat(scores.getAverage()).isGreaterThan(Collections.max(recorded.values()) / 8);
  }

  @Test
  void conductanceIsAtOrBelowTheBestOtherToolOnEveryGraph() {
    DoubleSummaryStatistics logRatios = new DoubleSummaryStatistics();
    for (String name : Shared.referenceGraphs()) {
      Reference reference = Shared.reference(name);
      double best = Collections.min(reference.maxConductance().values());
      Graph graph = Shared.graph(name).prepared().toGraph();
      double found = run(graph, reference.k(), Objective.CONDUCTANCE).maxConductance();
      assertThat(found).as(name).isLessThanOrEqualTo(best + RECORDED_ROUNDING);
      logRatios.accept(Math.log(found / best));
    }
    assertThat(logRatios.getAverage()).isNegative();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cora", "citeseer", "polblogs", "air-routes"})
  void noClusterOfAGraphAsPublishedHoldsOver70Percent(String name) {
    Clustering result =
        run(Shared.graph(name).toGraph(), Options.clusters(Shared.reference(name).k()).build());
    double assigned = result.nodeCount() - result.unassignedCount();
    assertThat(result.clusters()).allMatch(cluster -> cluster.size() <= 0.7 * assigned);
    assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Set aside"));
  }

  @Test
  void regularizesACollapsedEmbeddingWithoutAWarning() {
    Graph graph = Shared.graph("polblogs").prepared().toGraph();
    Clustering result = run(graph, 2, Objective.COMMUNITIES);
    assertThat(result.diagnostics()).containsEntry("regularization", 1.0);
    assertThat(result.warnings()).isEmpty();
    assertThat(run(graph, 2, Objective.PAPER).warnings())
        .anyMatch(warning -> warning.contains("One cluster holds"));
  }
}
