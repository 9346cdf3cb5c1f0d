package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.GraphBuilder;
import elli.runtime.Job;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code 'paper'} gives the same clusters in every release. On a symmetric graph they turn on the
 * solver's last digits, so these fail if the arithmetic of {@link elli.eigen.Route#PINNED} changes.
 */
class PaperTiesTest {
  /** The hashes are those of the ids that a4afcdf gives. */
  @ParameterizedTest
  @CsvSource({
    "60, 60, false, 2, 0ae5b8a1",
    "3000, 1, true, 4, 7de0c241",
    "40, 40, true, 5, 78446b1c",
    "60, 1, true, 4, 90efc8c3",
    "8, 8, false, 2, ebae1a45"
  })
  void aGridIsCutAsInTheFirstRelease(int rows, int columns, boolean wraps, int k, String hash) {
    int n = rows * columns;
    GraphBuilder grid = new GraphBuilder(n);
    for (int node = 0; node < n; node++) {
      if (wraps || node + columns < n) {
        grid.add(node, (node + columns) % n);
      }
      if ((node + 1) % columns > 0) {
        grid.add(node, node + 1);
      }
    }
    try (Job job = Job.of(2)) {
      Options options = Options.clusters(k).objective(Objective.PAPER).build();
      Clustering result = Elli.cluster(grid.build(job), options, job);
      int[] ids = new int[n];
      Arrays.setAll(ids, node -> (int) result.clusterOf(node).id());
      assertThat("%08x".formatted(Arrays.hashCode(ids))).isEqualTo(hash);
    }
  }
}
