package elli.model;

import static elli.model.Runs.SAME;
import static elli.model.Runs.cluster;
import static elli.model.Runs.featureWeight;
import static elli.model.Runs.ids;
import static elli.model.Runs.nmi;
import static elli.model.Runs.sizes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.graph.Feature;
import elli.kernel.Kernel;
import elli.kernel.Kernels;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.quality.Structure;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.testing.Shared;
import elli.tools.data.LabelledGraph;
import elli.tools.data.PlantedMembers;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeaturesTest {
  private static PlantedMembers members(long seed) {
    return PlantedMembers.even(600, 4, seed);
  }

  private static Feature mapped(Feature feature, UnaryOperator<float[]> change) {
    return new Feature(
        feature.name(), Arrays.stream(feature.values()).map(change).toArray(float[][]::new));
  }

  private static Clustering weighted(LabelledGraph graph, double featureWeight) {
    return cluster(graph, Options.clusters(graph.classCount()).featureWeight(featureWeight));
  }

  @Test
  void twoWeakSidesTogetherBeatEitherAlone() {
    LabelledGraph graph = members(1).addRelationships(3, 0.4, SAME).addFeature(16, 2, SAME).build();
    double alone = Math.max(nmi(weighted(graph, 0), graph), nmi(weighted(graph, 1), graph));
    assertThat(nmi(graph)).isGreaterThan(alone + 0.15);
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 2", "4, 2, 2", "2, 1, 4"})
  void findsClassesThatEachSideTellsOnlyInPart(int related, int divisor, int featured) {
    LabelledGraph graph =
        members(2)
            .addRelationships(8, 0.15, each -> each % related)
            .addFeature(16, 4.5, each -> each / divisor % featured)
            .build();
    assertThat(nmi(graph)).isGreaterThan(0.95);
  }

  @Test
  void joinsFeaturesToWhatIsReached() {
    int[] halves = IntStream.range(0, 600).map(member -> member % 2).toArray();
    LabelledGraph shop = new PlantedMembers(halves, 3).addPurchases(60, 10, 0.2, SAME).build();
    LabelledGraph featured = members(3).addFeature(1, 7, each -> each / 2).build();
    assertThat(
            nmi(
                new LabelledGraph(
                    featured.classes(), shop.kinds(), shop.edges(), featured.features())))
        .isGreaterThan(0.95);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 64, 1000})
  void isNotMisledByNoise(int length) {
    LabelledGraph graph = members(4).addRelationships(4, 0.3, SAME).build();
    Clustering result = cluster(graph.withFeatures(graph.noise(length, 4)));
    assertThat(featureWeight(result)).isEqualTo(0.25);
    assertThat(nmi(result, graph)).isGreaterThan(nmi(graph) - 0.03);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 20})
  void isNotMisledByRandomRelationships(int each) {
    LabelledGraph graph =
        members(5).addRelationships(each, 1, SAME).addFeature(16, 3, SAME).build();
    Clustering result = cluster(graph);
    assertThat(featureWeight(result)).isEqualTo(0.25);
    assertThat(nmi(result, graph)).isGreaterThan(0.8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 64})
  void seesNoStructureWhereBothSidesAreNoise(int length) {
    Clustering result =
        cluster(members(6).addRelationships(3, 1, SAME).addFeature(length, 0, SAME).build());
    assertThat(result.structure()).isEqualTo(Structure.NONE);
    assertThat(IntStream.of(sizes(result))).allMatch(size -> size >= 600 / 16);
  }

  @Test
  void aGivenWeightDecidesBetweenSidesThatDisagree() {
    LabelledGraph graph = members(7).addRelationships(6, 0.1, SAME).build();
    int[] others = IntStream.range(0, 600).map(member -> member / 150).toArray();
    LabelledGraph featured = new PlantedMembers(others, 7).addFeature(8, 6, SAME).build();
    LabelledGraph both = graph.withFeatures(featured.features().get(0));
    for (double weight : new double[] {0, 0.02}) {
      assertThat(nmi(weighted(both, weight), graph)).isGreaterThan(0.95);
    }
    for (double weight : new double[] {0.9, 1}) {
      assertThat(nmi(weighted(both, weight), featured)).isGreaterThan(0.95);
      assertThat(featureWeight(weighted(both, weight))).isEqualTo(weight);
    }
  }

  @Test
  void theReportedWeightGivesTheSameClustersAgain() {
    LabelledGraph graph = members(8).addRelationships(3, 0.4, SAME).addFeature(16, 2, SAME).build();
    Clustering chosen = cluster(graph);
    assertThat(ids(weighted(graph, (double) featureWeight(chosen)))).isEqualTo(ids(chosen));
  }

  @Test
  void standardizesNumbers() {
    LabelledGraph graph =
        members(9).addFeature(1, 7, each -> each % 2).addFeature(1, 7, each -> each / 2).build();
    Feature income = mapped(graph.features().get(0), x -> new float[] {5e7f + 1e6f * x[0]});
    assertThat(nmi(graph.withFeatures(income, graph.features().get(1)))).isGreaterThan(0.97);
  }

  @Test
  void findsMoreClustersThanANumberHasDimensions() {
    assertThat(nmi(PlantedMembers.even(600, 6, 10).addFeature(1, 10, SAME).build()))
        .isGreaterThan(0.97);
  }

  @Test
  void aLongVectorOfNoiseDoesNotDrownANumber() {
    LabelledGraph graph = members(11).addFeature(1, 8, SAME).build();
    assertThat(nmi(graph.withFeatures(graph.features().get(0), graph.noise(256, 11))))
        .isGreaterThan(0.95);
  }

  @Test
  void aNumberOfNoiseDoesNotDrownAVector() {
    LabelledGraph graph = members(12).addFeature(64, 4.5, SAME).build();
    assertThat(nmi(graph.withFeatures(graph.features().get(0), graph.noise(1, 12))))
        .isGreaterThan(0.95);
  }

  @Test
  void repeatingAVectorsCoordinatesAddsNoWeight() {
    LabelledGraph graph = members(13).addFeature(8, 5, SAME).build();
    Feature repeated =
        mapped(
            graph.noise(4, 13),
            x -> {
              float[] longer = new float[400];
              IntStream.range(0, 400).forEach(i -> longer[i] = 1000 * x[i % 4]);
              return longer;
            });
    assertThat(nmi(graph.withFeatures(graph.features().get(0), repeated))).isGreaterThan(0.95);
  }

  @Test
  void placesMembersThatLackFeaturesOrRelationships() {
    LabelledGraph graph =
        members(14).addRelationships(6, 0.1, SAME).addFeature(16, 5, SAME).build();
    Arrays.fill(graph.features().get(0).values(), 0, 120, null);
    Clustering result =
        cluster(
            graph.withEdges(
                graph.edges().stream().filter(e -> e.source() < 480 && e.target() < 480).toList()));
    assertThat(result.unassignedCount()).isZero();
    assertThat(nmi(result, graph)).isGreaterThan(0.97);
  }

  @Test
  void ignoresAFeatureThatDoesNotVary() {
    LabelledGraph graph = members(15).addRelationships(6, 0.1, SAME).build();
    Feature constant = mapped(graph.noise(1, 15), x -> new float[] {7});
    assertThat(nmi(graph.withFeatures(constant))).isGreaterThan(0.97);
    assertThat(cluster(graph.withFeatures(constant).withEdges(List.of())).clusters()).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 11, 24})
  void choosesThePlantedNumberOfClusters(int classes) {
    LabelledGraph graph =
        PlantedMembers.even(80 * classes, classes, 16)
            .addRelationships(4, 0.3, SAME)
            .addFeature(24, 4, SAME)
            .build();
    assertThat(cluster(graph, Options.auto(50)).clusters()).hasSize(classes);
  }

  private static LabelledGraph everything() {
    return PlantedMembers.even(2500, 5, 17)
        .addPurchases(100, 4, 0.6, SAME)
        .addRelationships(1, 0.5, SAME)
        .addFeature(20, 1.5, SAME)
        .build();
  }

  @Test
  void givesTheSameClustersOnAnyKernelAndNumberOfThreads() {
    LabelledGraph graph = everything();
    long[] expected = ids(cluster(graph));
    for (Kernel kernel : Kernels.available()) {
      try (Job job = new Job(4, kernel, Monitor.NONE)) {
        assertThat(
                ids(
                    Elli.clusterMembers(
                        () -> graph.toPropertyGraph(job), Options.clusters(5).build(), job)))
            .isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 300, 3000})
  void stopsWhenAsked(int allowedChecks) {
    AtomicInteger checks = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public void checkStop() {
            if (checks.incrementAndGet() >= allowedChecks) {
              throw new CancellationException();
            }
          }
        };
    try (Job job = Job.of(1, monitor)) {
      assertThatThrownBy(
              () ->
                  Elli.clusterMembers(
                      () -> everything().toPropertyGraph(job), Options.clusters(5).build(), job))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(checks).hasValue(allowedChecks);
  }

  @ParameterizedTest
  @CsvSource({
    "typed/cora-words, 0.33",
    "typed/aminer, 0.36",
    "typed/dblp-authors, 0.74",
    "attributed/cora, 0.54",
    "attributed/blogcatalog, 0.75"
  })
  void recoversPublishedClasses(String folder, double least) {
    assertThat(nmi(LabelledGraph.read(Shared.path(folder)))).isGreaterThan(least);
  }
}
