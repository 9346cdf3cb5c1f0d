package elli.ellipsoid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.dense.Block;
import elli.graph.Graph;
import elli.grouping.CosineAssignment;
import elli.grouping.Spa;
import elli.quality.Scores;
import elli.runtime.Job;
import elli.spectral.SolverSettings;
import elli.spectral.Spectral;
import elli.testing.Shared;
import elli.tools.data.Reference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RealGraphGroupingTest {
  @AutoClose private final Job job = Job.of(2);

  @ParameterizedTest
  @MethodSource("elli.testing.Shared#referenceGraphs")
  void theEllipsoidIsOptimalAndGivesTheReferenceConductance(String name) {
    Reference reference = Shared.reference(name);
    Graph graph = Shared.graph(name).prepared().toGraph();
    Block points = Spectral.embed(graph, reference.k(), 0, SolverSettings.DEFAULT, job).points();
    Ellipsoid ellipsoid = Ellipsoid.enclosing(points, job);
    EllipsoidTest.assertKkt(points, ellipsoid);
    int[] representatives = Spa.select(points, ellipsoid.active(), job);
    int[] labels = CosineAssignment.assign(points, representatives, job).labels();
    assertThat(Scores.of(graph, labels, reference.k(), job).maxConductance())
        .isCloseTo(reference.maxConductance().get("elli-paper"), within(1e-3));
  }
}
