package elli.tools.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;

import elli.dense.Block;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class GnmfTest {
  private static final float[][] IMAGES = {{3, 4, 0}, {6, 8, 0}, {0, 0, 6}, {0, 0, 10}};

  @AutoClose private final Job job = Job.of(1);

  @Test
  void withoutEdgesItRecoversAnExactFactorization() {
    Block codes = new Gnmf(IMAGES, new GraphBuilder(4).build(job), 2, job).factorize(500);
    int first = codes.get(0, 0) > codes.get(0, 1) ? 0 : 1;
    assertThat(codes.get(0, first)).isBetween(4.99, 5.01);
    assertThat(codes.get(1, first)).isBetween(9.99, 10.01);
    assertThat(codes.get(3, 1 - first)).isBetween(9.99, 10.01);
    assertThat(codes.get(3, first)).isBetween(0.0, 0.01);
  }

  @Test
  void anEdgePullsTheCodesOfItsEndsTogether() {
    Graph graph = new GraphBuilder(4).add(0, 1).add(2, 3).build(job);
    Block codes = new Gnmf(IMAGES, graph, 2, job).factorize(20);
    double ratio = (codes.get(1, 0) + codes.get(1, 1)) / (codes.get(0, 0) + codes.get(0, 1));
    assertThat(ratio).isBetween(0.9, 1.7);
  }
}
