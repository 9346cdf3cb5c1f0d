package elli.eigen;

import static elli.kernel.Panel.WIDTH;
import static elli.kernel.Panel.doubleIndex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import elli.runtime.Job;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Operators that offer one product and nothing else. */
class EigensolverTest {
  @AutoClose private final Job job = Job.of(2);

  /** Second differences between fixed ends. Its eigenvectors are sine waves. */
  private record Chain(int size) implements Operator {
    @Override
    public void multiply(double[] x, double[] y) {
      for (int at = doubleIndex(0); at < doubleIndex(size); at++) {
        double before = at < doubleIndex(1) ? 0 : x[at - WIDTH];
        double after = at < doubleIndex(size - 1) ? x[at + WIDTH] : 0;
        y[at] = x[at] - (before + after) / 2;
      }
    }
  }

  /** {@code I - MMᵀ} for a diagonal M whose singular values fall as 1/√i up to the rank. */
  private record LowRank(int size, int rank) implements Operator {
    @Override
    public void multiply(double[] x, double[] y) {
      for (int at = doubleIndex(0); at < doubleIndex(size); at++) {
        y[at] = x[at] * eigenvalue((at - doubleIndex(0)) / WIDTH);
      }
    }

    double eigenvalue(int row) {
      return row < rank ? 1 - 1.0 / (row + 1) : 1;
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "40,40", "100,5", "500,5", "500,40", "3000,3"})
  void findsTheSineWavesOfAChain(int size, int count) {
    Eigenpairs pairs = new Eigensolver(new Chain(size), 1e-10, 100_000, job).pairs(count);
    assertThat(pairs.convergence().converged()).isTrue();
    for (int column = 0; column < count; column++) {
      double angle = Math.PI * (column + 1) / (size + 1);
      double overlap = 0;
      for (int row = 0; row < size; row++) {
        overlap += pairs.vectors().get(row, column) * Math.sin(angle * (row + 1));
      }
      assertThat(pairs.values()[column]).isCloseTo(1 - Math.cos(angle), within(1e-10));
      assertThat(Math.abs(overlap) * Math.sqrt(2.0 / (size + 1))).isCloseTo(1, within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({"8000,8000,20", "2000,2000,64", "8000,5,20", "600,1,3", "600,0,3"})
  void findsLeadingSingularValuesAtALooseToleranceWhateverTheRank(int size, int rank, int count) {
    LowRank operator = new LowRank(size, rank);
    Eigenpairs pairs = new Eigensolver(operator, 1e-3, 1000, job).pairsAndNextValue(count);
    assertThat(pairs.convergence().converged()).isTrue();
    for (int i = 0; i <= count; i++) {
      assertThat(pairs.values()[i]).isCloseTo(operator.eigenvalue(i), within(1e-3));
    }
  }

  @Test
  void refusesMorePairsThanRows() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Eigensolver(new Chain(3), 1e-6, 100, job).pairs(4));
  }
}
