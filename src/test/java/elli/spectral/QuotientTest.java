package elli.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import elli.testing.Graphs;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuotientTest {

  /** The range of k reaches past the eigenvalue 1, and past the number of sets. */
  @Property(tries = 200, seed = "3", shrinking = ShrinkingMode.OFF)
  void twinsLeaveTheEigenpairsAsTheyAre(
      @ForAll @IntRange(min = 10, max = 40) int sets,
      @ForAll @IntRange(min = 1, max = 20) int k,
      @ForAll boolean regularized,
      @ForAll long seed) {
    Graph graph = withTwins(sets, new SplittableRandom(seed));
    double regularization = regularized ? 1 : 0;
    try (Job job = Job.of(1)) {
      Embedding embedding = Spectral.embed(graph, k, regularization, SolverSettings.DEFAULT, job);
      Oracle.assertEigenvectors(graph, embedding, 1e-6);
      assertThat(embedding.eigenvalues())
          .containsExactly(
              Arrays.copyOf(Oracle.eigenvalues(graph, regularization), k + 1), within(1e-6));
    }
  }

  /** Node v is in set {@code v % sets}. A few further edges and loops spoil some of the twins. */
  private static Graph withTwins(int sets, SplittableRandom random) {
    int n = 3 * sets - random.nextInt(sets - 1);
    GraphBuilder builder = new GraphBuilder(n);
    for (int set = 0; set < 2 * sets; set++) {
      int other = set < sets ? (set + 1) % sets : random.nextInt(2) * random.nextInt(sets);
      other = random.nextInt(3) == 0 && set >= sets ? set % sets : other;
      double weight = 0.5 + random.nextInt(3);
      for (int u = set % sets; u < n; u += sets) {
        for (int v = other; v < n; v += sets) {
          builder.add(u, v, u == v ? 0 : weight);
        }
      }
    }
    int looped = random.nextInt(n);
    int heavier = random.nextInt(n - 1);
    return Graphs.build(builder.add(looped, looped).add(heavier, heavier + 1));
  }

  @Test
  void twinsAreLinkedOrNotButHaveTheSameWeightsAndNoLoop() {
    GraphBuilder builder = new GraphBuilder(10);
    builder.add(0, 1).add(0, 2).add(0, 3, 2).add(0, 4).add(4, 4);
    builder.add(0, 5).add(0, 6).add(5, 6, 7);
    builder.add(0, 7).add(0, 8).add(0, 9).add(7, 8).add(7, 9).add(8, 9, 2);
    try (Job job = Job.of(1)) {
      assertThat(Twins.firsts(Graphs.build(builder), job))
          .startsWith(0, 1, 1, 3, 4, 5, 5, 7)
          .endsWith(9);
    }
  }

  /** The eigenvalues are tiny, so the quotient's own preconditioner is needed. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9})
  void aLongChainOfTwinsGivesEachPairOnePoint(double regularization) {
    int n = 12_000;
    GraphBuilder builder = new GraphBuilder(n);
    for (int node = 0; node + 2 < n; node++) {
      builder.add(node, node + 2).add(node, (node ^ 1) + 2);
    }
    Graph graph = Graphs.build(builder);
    try (Job job = Job.of(2)) {
      Embedding embedding = Spectral.embed(graph, 3, regularization, SolverSettings.DEFAULT, job);
      Oracle.assertEigenvectors(graph, embedding, 1e-8);
      assertThat(embedding.eigenvalues()[2] - embedding.eigenvalues()[0])
          .isCloseTo(1 - Math.cos(2 * Math.PI / (n / 2 - 1)), within(1e-10));
      assertThat(IntStream.range(0, n))
          .allMatch(v -> Arrays.equals(embedding.points().row(v), embedding.points().row(v ^ 1)));
    }
  }
}
