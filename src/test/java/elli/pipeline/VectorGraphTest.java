package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.neighbors.NearestNeighbors;
import elli.quality.Scores;
import elli.runtime.Job;
import elli.testing.Shared;
import elli.tools.bench.paper.Images;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The default objective on a nearest-neighbour graph. */
class VectorGraphTest {
  @AutoClose private final Job job = Job.of(2);

  @Test
  void sharedNeighborsImproveTheDigitsAndLeaveTheScoresToTheGraph() {
    Images images = Images.read(Shared.path("vectors/usps"));
    Graph graph = NearestNeighbors.graph(images.unitVectors(), 10, job);
    Clustering plain = Elli.cluster(graph, Options.clusters(10).build(), job);
    Clustering shared = Elli.cluster(graph, Options.clusters(10).ofVectors(true).build(), job);
    assertThat(Runs.nmi(shared, images.labels())).isGreaterThan(Runs.nmi(plain, images.labels()));
    int[] labels =
        IntStream.range(0, graph.nodeCount())
            .map(node -> (int) Objects.requireNonNull(shared.clusterOf(node)).id())
            .toArray();
    assertThat(shared.maxConductance())
        .isCloseTo(Scores.of(graph, labels, 10, job).maxConductance(), within(1e-12));
  }
}
