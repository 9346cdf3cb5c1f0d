package elli.spectral;

import static elli.testing.Tori.torus;
import static elli.testing.Tori.torusSpectrum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.eigen.Convergence;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import elli.testing.Graphs;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs large enough for the eigensolver's first attempt, and the ways in which it hands over. */
class LargeSpectraTest {
  private static final int CORE = 13_000;
  private static final int CLIQUE = 12;

  private final Job job = Job.of(2);

  @AfterEach
  void endThreads() {
    job.close();
  }

  /** A random core, and cliques that hang on node 0 by weights of 1 to {@code 1 + spread}. */
  private static Graph withCliques(int core, int cliques, double spread) {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(core + cliques * CLIQUE);
    for (int node = 0; node < core; node++) {
      builder
          .add(node, (node + 1) % core)
          .add(node, random.nextInt(core))
          .add(node, random.nextInt(core));
    }
    for (int first = core; first < core + cliques * CLIQUE; first += CLIQUE) {
      for (int pair = 0; pair < CLIQUE * CLIQUE; pair++) {
        if (pair / CLIQUE < pair % CLIQUE) {
          builder.add(first + pair / CLIQUE, first + pair % CLIQUE);
        }
      }
      builder.add(0, first, 1 + spread * random.nextDouble());
    }
    return Graphs.build(builder);
  }

  private Embedding embed(Graph graph, int k, double tolerance) {
    SolverSettings settings = new SolverSettings(tolerance, 20_000);
    Embedding embedding = Spectral.embed(graph, k, 0, settings, job);
    Oracle.assertEigenvectors(graph, embedding, tolerance);
    return embedding;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-6, 3e-7, 1e-11})
  void meetsToleranceAboveAndBelowSinglePrecision(double tolerance) {
    assertThat(embed(torus(24, 24, 24), 30, tolerance).eigenvalues())
        .containsExactly(torusSpectrum(31, 24, 24, 24), within(Math.max(1e-9, tolerance / 10)));
  }

  @ParameterizedTest
  @ValueSource(ints = {14, 17, 18, 30})
  void findsMoreCopiesOfAnEigenvalueThanAPanelHolds(int cliques) {
    Graph graph = withCliques(CORE, cliques, 0);
    double[] values = embed(graph, cliques + 2, 1e-6).eigenvalues();
    assertThat(Arrays.copyOfRange(values, 2, cliques + 1))
        .containsOnly(new double[] {values[2]}, within(1e-9));
    assertThat(values[cliques + 1]).isGreaterThan(10 * values[2]);
    assertThat(
            Spectral.eigenvalues(graph, cliques + 3, 0, SolverSettings.DEFAULT, job).eigenvalues())
        .containsExactly(values, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"3,1e-3", "10,1e-4", "10,1e-5", "6,1e-7"})
  void convergesInsideACrowdOfNearlyEqualEigenvalues(int k, double spread) {
    double[] values = embed(withCliques(3000, 40, spread), k, 1e-6).eigenvalues();
    assertThat(values[k]).isCloseTo(values[2], within(1e-6 + spread * values[2]));
  }

  @Test
  void survivesRunningOutOfDirections() {
    assertThat(embed(Graphs.star(CORE), 5, 1e-6).eigenvalues())
        .containsExactly(new double[] {0, 1, 1, 1, 1, 1}, within(1e-7));
  }

  /** The search for it runs out of directions while the locked vectors are still inexact. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7})
  void findsTheNextEigenvalueOfJoinedStars(int stars) {
    for (int seed = 0; seed < 12; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      GraphBuilder builder = new GraphBuilder(2500);
      for (int node = 0; node < 2500; node++) {
        builder.add(node, (node < stars ? node + 1 : node) % stars, 0.01 + random.nextDouble());
      }
      assertThat(embed(Graphs.build(builder), stars, 1e-6).eigenvalues()[stars])
          .isCloseTo(1, within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30, 60, 90})
  void keepsToTheLimitOnIterations(int limit) {
    Convergence run =
        Spectral.embed(torus(21, 25, 28), 12, 0, new SolverSettings(1e-9, limit), job)
            .convergence();
    assertThat(run.converged()).isFalse();
    assertThat(run.operatorPasses()).isLessThanOrEqualTo(Math.max(3, limit));
  }
}
