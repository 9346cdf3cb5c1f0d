package elli.grouping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.dense.Block;
import elli.runtime.Job;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CosineAssignmentTest {
  @AutoClose private final Job job = Job.of(2);

  @Test
  void theAngleDecidesAndNotTheLength() {
    Block points = Block.ofRows(new double[][] {{100, 0}, {0, 1e-9}, {3, 4}, {-3, -4}, {0, 0}});
    Partition partition = CosineAssignment.assign(points, new int[] {0, 1}, job);
    assertThat(partition.labels()).containsExactly(0, 1, 1, 0, 0);
    assertThat(CosineAssignment.affinities(points, partition, job))
        .containsExactly(new double[] {1, 1, 0.8, -0.6, 0}, within(1e-15));
  }

  @Test
  void aNearTieGoesToTheFirstRepresentative() {
    Block points = Block.ofRows(new double[][] {{1, 0}, {0, 1}, {1, 1 + 1e-7}, {1, 1.001}});
    assertThat(CosineAssignment.assign(points, new int[] {0, 1}, job).labels())
        .containsExactly(0, 1, 0, 1);
  }

  @Test
  void parallelRepresentativesEachKeepACluster() {
    Block points = Block.ofRows(new double[][] {{1, 1}, {2, 2}, {3, 3}});
    assertThat(CosineAssignment.assign(points, new int[] {0, 2}, job).labels())
        .containsExactly(0, 0, 1);
  }
}
