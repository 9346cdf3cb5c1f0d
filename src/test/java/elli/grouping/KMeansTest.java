package elli.grouping;

import static org.assertj.core.api.Assertions.assertThat;

import elli.dense.Block;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.kernel.Kernels;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.testing.Clouds;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KMeansTest {
  @AutoClose private final Job job = Job.of(2);

  @Test
  void findsSeparatedClusters() {
    int[] labels = KMeans.partition(Clouds.axes(20, 30, 0.005), 0, 10, job).labels();
    assertThat(labels).isEqualTo(IntStream.range(0, 600).map(r -> labels[r - r % 30]).toArray());
    assertThat(Arrays.stream(labels).distinct()).hasSize(20);
  }

  @ParameterizedTest
  @CsvSource({"50,1", "6,6", "3000,5", "900,20"})
  void endsWithEachPointAtItsNearestMeanAndTheNearestAsRepresentative(int n, int k) {
    Block points = Clouds.gaussian(n, k, 1);
    Partition partition = KMeans.partition(points, 7, 2, job);
    double[][] distances = distancesToMeans(points, partition);
    for (int row = 0; row < n; row++) {
      int label = partition.labels()[row];
      assertThat(distances[row][label])
          .isEqualTo(Arrays.stream(distances[row]).min().orElseThrow())
          .isGreaterThanOrEqualTo(0.999 * distances[partition.representatives()[label]][label]);
    }
  }

  @Test
  void restartsLowerTheCost() {
    Block points = Clouds.gaussian(500, 12, 1);
    assertThat(cost(points, KMeans.partition(points, 3, 30, job)))
        .isLessThan(cost(points, KMeans.partition(points, 3, 1, job)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1, 1e300})
  void dividesThePointsByTheRootOfTheirDegrees(double unit) {
    Graph graph = new GraphBuilder(4).add(0, 2, unit).add(1, 3, 1e4 * unit).build(job);
    Block points = Block.ofRows(new double[][] {{1, 0}, {100, 0}, {1, 0.1}, {100, 10}});
    int[] labels = KMeans.partition(points, graph, 0, 5, job).labels();
    assertThat(labels[0]).isEqualTo(labels[1]).isNotEqualTo(labels[2]);
    assertThat(labels[2]).isEqualTo(labels[3]);
  }

  @Test
  void identicalPointsStillFillEveryCluster() {
    Block points = new Block(40, 4);
    IntStream.range(0, 40).forEach(row -> points.set(row, 0, 0.1));
    Partition partition = KMeans.partition(points, 0, 3, job);
    assertThat(Ranking.pick(partition.labels(), partition.representatives()))
        .containsExactly(0, 1, 2, 3);
  }

  @Test
  void onlyTheSeedChangesTheResult() {
    Block points = Clouds.gaussian(5000, 6, 2);
    int[] labels = KMeans.partition(points, 1, 1, job).labels();
    try (Job single = new Job(1, Kernels.plain(), Monitor.NONE)) {
      assertThat(KMeans.partition(points, 1, 1, single).labels()).isEqualTo(labels);
    }
    assertThat(KMeans.partition(points, 2, 1, job).labels()).isNotEqualTo(labels);
  }

  private static double cost(Block points, Partition partition) {
    double[][] distances = distancesToMeans(points, partition);
    return IntStream.range(0, points.rows())
        .mapToDouble(row -> distances[row][partition.labels()[row]])
        .sum();
  }

  private static double[][] distancesToMeans(Block points, Partition partition) {
    int k = points.columns();
    double[][] distances = new double[points.rows()][k];
    for (int cluster = 0; cluster < k; cluster++) {
      int label = cluster;
      int[] members =
          IntStream.range(0, points.rows()).filter(r -> partition.labels()[r] == label).toArray();
      double[] mean = new double[k];
      for (int row : members) {
        Points.addScaled(mean, 1.0 / members.length, points.row(row), 0, k);
      }
      for (int row = 0; row < points.rows(); row++) {
        double[] offset = points.row(row);
        Points.addScaled(offset, -1, mean, 0, k);
        distances[row][cluster] = Points.dot(offset, offset);
      }
    }
    return distances;
  }
}
