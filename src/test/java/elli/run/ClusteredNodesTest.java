package elli.run;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.GraphBuilder;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.source.NodeIds;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ClusteredNodesTest {
  @Test
  void listsTheLargestOfTooManyClustersWhateverTheirIds() {
    int pairs = ClusteredNodes.MAX_LISTED + 10;
    int nodes = 2 * pairs + 1;
    GraphBuilder edges =
        new GraphBuilder(nodes).add(nodes - 1, nodes - 2).add(nodes - 1, nodes - 3);
    for (int pair = 0; pair < pairs; pair++) {
      edges.add(2 * pair, 2 * pair + 1);
    }
    long[] seeds = LongStream.range(0, nodes).map(node -> Math.min(node / 2, pairs - 1)).toArray();
    try (Job job = Job.of(2)) {
      Clustering all = Elli.cluster(edges.build(job), Options.auto().seeds(seeds).build(), job);
      NodeIds ids = NodeIds.of(LongStream.range(0, nodes).toArray());
      ClusteredNodes result = new ClusteredNodes(ids, all, 0, Map.of(), 0, 0, 0, 0, 0);

      assertThat(all.clusters()).hasSize(pairs);
      assertThat(result.listed().stream().mapToLong(Cluster::id).toArray())
          .hasSize(ClusteredNodes.MAX_LISTED)
          .isSorted()
          .endsWith(pairs - 1);
    }
  }
}
