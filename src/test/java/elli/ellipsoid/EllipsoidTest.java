package elli.ellipsoid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elli.dense.Block;
import elli.grouping.Points;
import elli.grouping.Ranking;
import elli.grouping.Spa;
import elli.kernel.Kernels;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.testing.Clouds;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EllipsoidTest {
  @AutoClose private final Job job = Job.of(2);

  @ParameterizedTest
  @CsvSource({"1,1", "50,1", "7,7", "500,2", "3000,5", "6000,17", "1500,40"})
  void meetsTheKktConditionsOnScatteredPoints(int n, int k) {
    Block points = Clouds.gaussian(n, k, n);
    assertKkt(points, Ellipsoid.enclosing(points, job));
  }

  @ParameterizedTest
  @CsvSource({"20,5", "5000,4", "5000,5", "20000,16", "3001,33"})
  void meetsTheKktConditionsWhereNeighboursNearlyCoincide(int n, int k) {
    Block points = Clouds.cycle(n, k);
    assertKkt(points, Ellipsoid.enclosing(points, job));
  }

  @Test
  void aSupportLargerThanTheWorkingSetTakesTurnsInIt() {
    Block points = Clouds.gaussian(4000, 120, 1);
    Ellipsoid ellipsoid = Ellipsoid.enclosing(points, job);
    assertThat(ellipsoid.support()).hasSizeGreaterThan(EllipsoidSolver.workingSetSize(4000, 120));
    assertKkt(points, ellipsoid);
  }

  @Test
  void findsADirectionThatOnlyOneShortPointHas() {
    Block points = Clouds.gaussian(9000, 3, 1);
    for (int row = 0; row < points.rows(); row++) {
      points.set(row, 2, 0);
    }
    points.setRow(4321, new double[] {0, 0, 1e-3});
    Ellipsoid ellipsoid = Ellipsoid.enclosing(points, job);
    assertThat(ellipsoid.active()).contains(4321);
    assertKkt(points, ellipsoid);
  }

  @Test
  void aWholeCircleIsActive() {
    assertThat(Ellipsoid.enclosing(Clouds.cycle(2000, 5), job).active()).hasSize(2000);
  }

  @Test
  void allCopiesOfAnActivePointAreActiveDespiteNoise() {
    Block points = Clouds.axes(6, 1000, 3e-7);
    Ellipsoid ellipsoid = Ellipsoid.enclosing(points, job);
    assertThat(ellipsoid.active()).hasSize(6000);
    assertThat(Spa.select(points, ellipsoid.active(), job))
        .containsExactly(0, 1000, 2000, 3000, 4000, 5000);
  }

  /** Proposition 1: if every other point is M c with ‖c‖ < 1, the columns of M are active. */
  @ParameterizedTest
  @CsvSource({"2", "3", "10", "24"})
  void onlyTheBasisIsActiveWhenOtherPointsAreShortCombinationsOfIt(int k) {
    Block basis = Clouds.gaussian(k, k, k);
    Block mixes = Clouds.gaussian(800, k, 1);
    Block points = new Block(800, k);
    Random random = new Random(2);
    int[] expected = new int[k];
    Arrays.setAll(expected, i -> 30 * i + 7);
    for (int row = 0; row < points.rows(); row++) {
      double[] mix = Points.normalize(mixes.row(row));
      double length = 0.999 - 0.1 * random.nextDouble();
      double[] point = new double[k];
      for (int i = 0; i < k; i++) {
        Points.addScaled(point, length * mix[i], basis.row(i), 0, k);
      }
      int at = Arrays.binarySearch(expected, row);
      points.setRow(row, at < 0 ? point : basis.row(at));
    }
    assertThat(Ellipsoid.enclosing(points, job).active()).isEqualTo(expected);
  }

  @Test
  void zeroPointsAreNeverActive() {
    Block points = Block.ofRows(new double[][] {{0, 0}, {2, 0}, {0, 0}, {0, 1e-6}, {1, 0}});
    assertThat(Ellipsoid.enclosing(points, job).active()).containsExactly(1, 3);
  }

  @Test
  void refusesPointsThatDoNotSpanTheSpace() {
    Block points = Block.ofRows(new double[][] {{1, 1}, {2, 2}, {3, 3}});
    assertThatThrownBy(() -> Ellipsoid.enclosing(points, job)).hasMessageContaining("span 2");
  }

  @Test
  void givesTheSameBitsOnAnyThreadsAndKernel() {
    Block points = Clouds.gaussian(5000, 20, 3);
    try (Job single = new Job(1, Kernels.plain(), Monitor.NONE)) {
      assertThat(Ellipsoid.enclosing(points, job))
          .usingRecursiveComparison()
          .isEqualTo(Ellipsoid.enclosing(points, single));
    }
  }

  /** Checks the ellipsoid against an inverse that shares no code with the solver. */
  static void assertKkt(Block points, Ellipsoid ellipsoid) {
    int k = points.columns();
    DMatrixRMaj shape = new DMatrixRMaj(k, k);
    for (int i = 0; i < ellipsoid.support().length; i++) {
      DMatrixRMaj point = new DMatrixRMaj(points.row(ellipsoid.support()[i]));
      assertThat(ellipsoid.weights()[i]).isPositive();
      VectorVectorMult_DDRM.rank1Update(ellipsoid.weights()[i], shape, point, point);
    }
    assertThat(CommonOps_DDRM.invert(shape)).isTrue();
    double[] leverages = new double[points.rows()];
    for (int row = 0; row < points.rows(); row++) {
      DMatrixRMaj point = new DMatrixRMaj(points.row(row));
      leverages[row] = VectorVectorMult_DDRM.innerProdA(point, shape, point);
      if (Math.abs(leverages[row] - (1 - Ranking.TIE)) > 1e-8) {
        assertThat(Arrays.binarySearch(ellipsoid.active(), row) >= 0)
            .isEqualTo(leverages[row] > 1 - Ranking.TIE);
      }
    }
    assertThat(Arrays.stream(leverages).max().orElseThrow()).isLessThan(1 + Ellipsoid.ACCEPTABLE);
    for (int row : ellipsoid.support()) {
      assertThat(leverages[row]).isCloseTo(1, within(Ellipsoid.ACCEPTABLE));
    }
    assertThat(ellipsoid.isOptimal()).isTrue();
  }
}
