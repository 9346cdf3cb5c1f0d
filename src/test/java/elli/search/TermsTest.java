package elli.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.model.Model;
import elli.runtime.Job;
import elli.terms.EdgeTerm;
import elli.testing.Graphs;
import elli.tools.data.PlantedMembers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the search relies on in every term. */
class TermsTest {
  private static final int MEMBERS = 600;
  private static final IntUnaryOperator SAME = IntUnaryOperator.identity();

  @AutoClose private final Job job = Job.of(2);

  /** What the members have. */
  enum Data {
    EDGES,
    ITEMS,
    FEATURES
  }

  private Problem problem(Data data, int k) {
    PlantedMembers planted = PlantedMembers.even(MEMBERS, k, 1);
    switch (data) {
      case EDGES -> planted.addRelationships(5, 0.2, SAME);
      case ITEMS -> planted.addPurchases(1000, 10, 0.2, SAME);
      case FEATURES -> planted.addFeature(12, 4, SAME);
    }
    double[] ones = IntStream.range(0, MEMBERS).mapToDouble(member -> 1).toArray();
    Model model = Model.of(planted.build().toPropertyGraph(job), ones, false, null, false, job);
    return new Problem(model.level(), k, SizeLimits.NONE, job);
  }

  private static int[] planted(int k) {
    return IntStream.range(0, MEMBERS).map(member -> member % k).toArray();
  }

  @ParameterizedTest
  @CsvSource({"EDGES, 4", "ITEMS, 4", "ITEMS, 100", "FEATURES, 4"})
  void aPartitionOfGroupsSavesWhatItsMembersDo(Data data, int k) {
    Problem problem = problem(data, k);
    Groups groups = Groups.of(planted(3 * k));
    Level coarse = problem.level().contract(groups, job);

    assertThat(new Clusters(problem, coarse, groups.lift(planted(k)), k).evidence())
        .isPositive()
        .isCloseTo(Clusters.of(problem, planted(k)).evidence(), withinPercentage(0.01));
  }

  /** With 100 clusters, most items have a hash table, whose slots are used again. */
  @ParameterizedTest
  @CsvSource({"EDGES, 4", "ITEMS, 4", "ITEMS, 100", "FEATURES, 4"})
  void movesLeaveTheStatisticsThatARecountGives(Data data, int k) {
    Problem problem = problem(data, k);
    Clusters clusters = Clusters.of(problem, planted(k));
    double before = clusters.evidence();
    SplittableRandom random = new SplittableRandom(1);
    for (int move = 0; move < 5000; move++) {
      int member = random.nextInt(MEMBERS);
      clusters.move(member, (clusters.labels()[member] + random.nextInt(1, k)) % k);
    }
    IntStream.range(0, MEMBERS)
        .filter(member -> clusters.labels()[member] != member % k)
        .forEach(member -> clusters.move(member, member % k));
    clusters.fit();

    assertThat(clusters.evidence()).isCloseTo(before, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"EDGES", "ITEMS", "FEATURES"})
  void scoresForetellWhatAMoveChanges(Data data) {
    Problem problem = problem(data, 4).observed();
    Clusters clusters = Clusters.of(problem, planted(4)).sharpened();
    double foretold = 0;
    double changed = 0;
    for (int member = 0; member < 40; member++) {
      foretold += clusters.bestMove(member, clusters.offers(0));
      int[] moved = planted(4);
      moved[member] = clusters.offers(0).best();
      changed += Clusters.of(problem, moved).evidence() - clusters.evidence();
      if (Double.isInfinite(foretold)) {
        foretold = 0;
        changed = 0;
      }
    }
    assertThat(foretold).isNegative().isCloseTo(changed, withinPercentage(15));
  }

  @Test
  void theArithmeticAgreesWithTheLibraries() {
    for (double x : new double[] {1e-300, 1e-9, 0.3, 0.99, 1, 1.5, 7, 1e12, 1e300}) {
      assertThat(Nats.log(x)).isCloseTo(Math.log(x), within(1e-12));
    }
    for (double base : new double[] {1e-6, 0.5, 1, 30, 1e6}) {
      for (double count : new double[] {0, 1, 2, 7, 5000}) {
        assertThat(Nats.logRising(base, count))
            .isCloseTo(Gamma.logGamma(base + count) - Gamma.logGamma(base), within(0.1));
      }
    }
  }

  @Test
  void aLargeStarHasASmallLevelWithNodesToSpare() {
    Rows edges = Rows.of(Graphs.star(200_000), job);
    double[] ones = new double[edges.rowCount()];
    Arrays.fill(ones, 1);
    Level level = Level.of(List.of(EdgeTerm.of(edges, 1, job)), edges, ones);
    Coarsening levels =
        new Cycles(new Problem(level, 3, SizeLimits.NONE, job), 0).coarsen(new int[ones.length]);

    assertThat(levels.levels().get(levels.coarsestWith(6)).nodeCount()).isBetween(6, 1000);
  }
}
