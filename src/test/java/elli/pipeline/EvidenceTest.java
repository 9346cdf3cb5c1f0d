package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvidenceTest {
  private static final int SIZE = 40;
  private static final double[] DENSITIES = {0.2, 0.8, 0.4, 0.3, 0.3, 0.3, 0.3, 0.3};
  private static final int MEMBERS = SIZE * DENSITIES.length;
  private static final int[] PLANTED = IntStream.range(0, MEMBERS).map(v -> v / SIZE).toArray();

  /** Members are linked to each other, or to as many connecting nodes. */
  private static PropertyGraph planted(boolean through, Job job) {
    SplittableRandom random = new SplittableRandom(1);
    int shift = through ? MEMBERS : 0;
    GraphBuilder builder = new GraphBuilder(MEMBERS + shift);
    for (int a = 0; a < MEMBERS; a++) {
      for (int b = through ? 0 : a + 1; b < MEMBERS; b++) {
        if (random.nextDouble() < (PLANTED[a] == PLANTED[b] ? DENSITIES[PLANTED[a]] : 0.01)) {
          builder.add(a, b + shift);
        }
      }
    }
    return PropertyGraph.through(builder.build(job), new int[shift]);
  }

  @Test
  void ranksTightClustersFirstAndGivesArbitraryOnesNextToNothing() {
    try (Job job = Job.of(1)) {
      for (boolean through : new boolean[] {false, true}) {
        PropertyGraph graph = planted(through, job);
        double[] evidence = Elli.evidence(graph, PLANTED, job);
        assertThat(evidence[2]).isStrictlyBetween(evidence[0], evidence[1]);
        int[] arbitrary = IntStream.range(0, MEMBERS).map(v -> v % 3).toArray();
        for (double nats : Elli.evidence(graph, arbitrary, job)) {
          assertThat(nats).isBetween(0.0, evidence[0] / 5);
        }
      }
    }
  }

  @Test
  void oneClusterSavesNothingAndNodesWithoutOneAreLeftOut() {
    try (Job job = Job.of(1)) {
      PropertyGraph graph = planted(false, job);
      assertThat(Elli.evidence(graph, new int[MEMBERS], job)).containsExactly(0);
      double[] evidence =
          Elli.evidence(graph, IntStream.of(PLANTED).map(c -> c - 1).toArray(), job);
      assertThat(evidence).hasSize(DENSITIES.length - 1);
      assertThat(evidence[1]).isPositive();
    }
  }
}
