package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.spectral.Spectral;
import elli.testing.Graphs;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuggestionTest {
  private static List<SpectrumRow> spectrum(Graph graph, Options.Builder options) {
    try (Job job = Job.of(2)) {
      return Elli.spectrum(graph, options.build(), job);
    }
  }

  private static void assertSuggests(Graph graph, int maxK, int k) {
    assertThat(spectrum(graph, Options.auto(maxK)))
        .filteredOn(SpectrumRow::suggested)
        .extracting(SpectrumRow::k)
        .containsExactly(k);
    Runs.assertSame(
        Runs.run(graph, Options.auto(maxK).build()), Runs.run(graph, Options.clusters(k).build()));
  }

  @Test
  void hasARowForEachKWithTheGapToTheNext() {
    List<SpectrumRow> rows = spectrum(Graphs.cycle(20), Options.auto(3));
    assertThat(rows).extracting(SpectrumRow::k).containsExactly(1, 2, 3);
    assertThat(rows.get(2).eigenvalue()).isCloseTo(0.048943, within(1e-6));
    assertThat(rows.get(2).gap()).isCloseTo(0.190983 - 0.048943, within(1e-6));
  }

  @Test
  void evidencePeaksAtThePlantedKAndIsNotWeighedUnderThePaperObjective() {
    Graph graph = new Planted(80, 80, 80, 80).graph(6, 0.3);
    List<SpectrumRow> rows = spectrum(graph, Options.auto(8));
    assertThat(rows.get(0).evidence()).isZero();
    assertThat(Collections.max(rows, Comparator.comparing(SpectrumRow::evidence)).k()).isEqualTo(4);
    assertThat(spectrum(graph, Options.auto(8).objective(Objective.PAPER)))
        .allMatch(row -> row.evidence() == null && row.suggested() == (row.k() == 4));
  }

  /** At these counts, one more vector is one more panel. */
  @ParameterizedTest
  @ValueSource(ints = {12, 27, 40})
  void theEstimateCoversTheEigenvalueBeyondMaxK(int maxK) {
    Options options = Options.auto(maxK).objective(Objective.PAPER).build();
    assertThat(
            Elli.peakBytes(100_000, 1_000_000, false, options)
                - Graph.bytes(100_000, 1_000_000, false))
        .isGreaterThan(Spectral.peakBytes(100_000, 1_000_000, maxK + 1));
  }

  @Test
  void endsAtTheNumberOfNodes() {
    List<SpectrumRow> rows = spectrum(Graphs.path(2), Options.auto(50));
    assertThat(rows).hasSize(2);
    assertThat(rows.get(1).gap()).isNull();
    assertSuggests(Graphs.path(2), 50, 1);
  }

  @Test
  void suggestsTheCliquesOfARingEvenAtTheLimit() {
    assertSuggests(Graphs.ringOfCliques(20, 5), 50, 20);
    assertSuggests(Graphs.ringOfCliques(20, 5), 20, 20);
  }

  @Test
  void suggestsTheComponentsOrAsManyAsAllowed() {
    assertSuggests(Graphs.separateCliques(7, 4), 10, 7);
    assertSuggests(Graphs.separateCliques(7, 4), 5, 5);
  }

  @Test
  void suggestsOneWhereNoKStandsOut() {
    assertSuggests(Graphs.separateCliques(1, 8), 50, 1);
  }

  @Test
  void countsClosedGroupsAsClustersHoweverSmall() {
    GraphBuilder builder =
        new GraphBuilder(184).add(0, 60).add(61, 120).add(180, 181).add(182, 183);
    for (int node = 0; node < 180; node++) {
      for (int other = node / 60 * 60; other < node; other++) {
        builder.add(node, other);
      }
    }
    assertThat(spectrum(Graphs.build(builder), Options.auto(50)))
        .filteredOn(SpectrumRow::suggested)
        .extracting(SpectrumRow::k)
        .containsExactly(5);
  }

  @Test
  void refusesASpectrumThatDidNotConverge() {
    Options.Builder options = Options.auto(5).maxIterations(3);
    assertThatThrownBy(() -> spectrum(Graphs.path(2000), options))
        .isInstanceOf(ElliException.class)
        .hasMessageContaining("did not converge");
    assertThat(
            Runs.run(Graphs.path(2000), options.objective(Objective.PAPER).build()).didConverge())
        .isFalse();
  }
}
