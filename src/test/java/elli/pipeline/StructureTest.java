package elli.pipeline;

import static elli.pipeline.Runs.ids;
import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.quality.Structure;
import elli.runtime.Job;
import elli.testing.Graphs;
import elli.tools.data.PlantedGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureTest {
  enum Random {
    SPARSE,
    DENSE,
    HEAVY_TAILED,
    HEAVY_WEIGHTS,
    COMPLETE
  }

  @AutoClose private final Job job = Job.of(2);

  static Graph draw(Random kind, SplittableRandom random) {
    int n = random.nextInt(60, kind == Random.DENSE || kind == Random.COMPLETE ? 150 : 600);
    double[] activity = new double[n];
    Arrays.setAll(
        activity,
        v -> kind == Random.HEAVY_TAILED ? Math.pow(1 - random.nextDouble(), -0.7) / 3 : 1);
    double chance =
        kind == Random.DENSE ? 0.4 : kind == Random.COMPLETE ? 1 : random.nextDouble(3, 12) / n;
    GraphBuilder builder = new GraphBuilder(n);
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < a; b++) {
        if (random.nextDouble() < chance * activity[a] * activity[b]) {
          double heavy = kind == Random.HEAVY_WEIGHTS ? Math.exp(random.nextGaussian()) : 1;
          builder.add(a, b, kind == Random.COMPLETE ? random.nextDouble() : heavy);
        }
      }
    }
    return Graphs.build(builder);
  }

  @Test
  void isNoneOnAtLeast95PercentOfRandomGraphs() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> mistaken = new ArrayList<>();
    for (int draw = 0; draw < 40; draw++) {
      Random kind = Random.values()[draw % Random.values().length];
      Clustering result = run(draw(kind, random), random.nextInt(2, 11), Objective.COMMUNITIES);
      if (result.structure() != Structure.NONE) {
        mistaken.add(kind + " " + result.clusters());
      }
    }
    assertThat(mistaken).hasSizeLessThanOrEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"0.2, CLEAR", "0.65, WEAK"})
  void tellsClearBlocksFromLeakyOnes(double noise, Structure expected) {
    Graph graph = new PlantedGraph(1000, 4, 60, noise, 1).toGraph(job);
    Clustering result = run(graph, 4, Objective.COMMUNITIES);
    assertThat(result.structure()).isEqualTo(expected);
    assertThat(result.warnings()).isEmpty();
    assertThat(Elli.structure(PropertyGraph.of(graph), ids(result), job)).isEqualTo(expected);
  }

  @Test
  void isNoneForLabelsThatIgnoreTheGraphOrAreMissing() {
    PropertyGraph graph = PropertyGraph.of(Graphs.ringOfCliques(6, 10));
    for (IntUnaryOperator label : List.<IntUnaryOperator>of(v -> v % 5, v -> v, v -> 0, v -> -1)) {
      assertThat(Elli.structure(graph, IntStream.range(0, 60).map(label).toArray(), job))
          .isEqualTo(Structure.NONE);
    }
  }
}
