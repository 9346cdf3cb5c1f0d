package elli.grouping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.dense.Block;
import elli.runtime.Job;
import elli.testing.Clouds;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** SPA and SNPA, against the textbook forms that update every point at every step. */
class SpaAndSnpaTest {
  @AutoClose private final Job job = Job.of(2);

  static Stream<Named<BiFunction<Block, Job, int[]>>> selections() {
    return Stream.of(Named.of("spa", Spa::select), Named.of("snpa", Snpa::select));
  }

  @ParameterizedTest
  @CsvSource({"10,1", "300,3", "9000,18", "2000,50"})
  void spaPicksWhatTheEagerAlgorithmPicks(int n, int k) {
    Block points = Clouds.gaussian(n, k, 4);
    double[][] residuals = new double[n][];
    Arrays.setAll(residuals, points::row);
    int[] expected = new int[k];
    for (int step = 0; step < k; step++) {
      expected[step] =
          Ranking.largest(Arrays.stream(residuals).mapToDouble(r -> Points.dot(r, r)).toArray());
      double[] direction = Points.normalize(residuals[expected[step]].clone());
      for (double[] residual : residuals) {
        Points.addScaled(residual, -Points.dot(residual, direction), direction, 0, k);
      }
    }
    assertThat(Spa.select(points, job)).containsExactlyInAnyOrder(expected);
  }

  @ParameterizedTest
  @CsvSource({"10,1", "300,3", "3000,12"})
  void snpaPicksWhatTheEagerAlgorithmPicks(int n, int k) {
    Block points = Clouds.gaussian(n, k, 4);
    Hull hull = new Hull(points, job);
    double[] distances = new double[n];
    int[] expected = new int[k];
    for (int step = 0; step < k; step++) {
      Arrays.setAll(distances, row -> hull.squaredDistance(row, 0));
      expected[step] = Ranking.largest(distances);
      hull.add(expected[step]);
    }
    assertThat(Snpa.select(points, job)).containsExactlyInAnyOrder(expected);
  }

  @ParameterizedTest
  @CsvSource({"0.2,0.3,0", "1,1,0.5", "-3,0.5,9", "-3,-4,25", "3,-1,5"})
  void theHullMeasuresDistancesToATriangle(double x, double y, double squaredDistance) {
    Hull hull = new Hull(Block.ofRows(new double[][] {{1, 0}, {0, 1}, {x, y}}), job);
    hull.add(0);
    hull.add(1);
    assertThat(hull.squaredDistance(2, 0)).isCloseTo(squaredDistance, within(1e-6));
  }

  @Test
  void onlySnpaTakesAPointOppositeToAnEarlierOne() {
    Block points = Block.ofRows(new double[][] {{3, 0}, {-2, 0}, {0, 1}});
    assertThat(Spa.select(points, job)).containsExactly(0, 2);
    assertThat(Snpa.select(points, job)).containsExactly(0, 1);
  }

  @ParameterizedTest
  @MethodSource("selections")
  void nearTiesGoToTheLowestIndex(BiFunction<Block, Job, int[]> selection) {
    assertThat(selection.apply(Clouds.axes(5, 700, 3e-7), job))
        .containsExactly(0, 700, 1400, 2100, 2800);
  }

  @ParameterizedTest
  @MethodSource("selections")
  void picksDistinctPointsEvenWhenNoneIsLeftToTellApart(BiFunction<Block, Job, int[]> selection) {
    assertThat(selection.apply(new Block(900, 3), job)).containsExactly(0, 1, 2);
    assertThat(selection.apply(Clouds.gaussian(4, 4, 1), job)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void spaPicksAmongTheCandidatesOnly() {
    Block points = Block.ofRows(new double[][] {{9, 0}, {2, 0}, {1, 0}, {0, 9}, {0, 1}});
    assertThat(Spa.select(points, new int[] {1, 2, 4}, job)).containsExactly(1, 4);
  }
}
