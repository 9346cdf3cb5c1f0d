package elli.eigen;

import static elli.testing.Tori.torus;
import static elli.testing.Tori.torusSpectrum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.dense.Block;
import elli.dense.FloatBlock;
import elli.runtime.Job;
import elli.spectral.NormalizedLaplacian;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stages whose failures the wide block would hide. */
class LanczosTest {
  private static final StoppingRule RULE = new StoppingRule(1e-6, false);

  @AutoClose private final Job job = Job.of(2);

  /** The null vector of a regular graph. */
  private static Locked constant(int size) {
    Block vector = new Block(size, 1);
    for (int row = 0; row < size; row++) {
      vector.set(row, 0, 1 / Math.sqrt(size));
    }
    return new Locked(vector, 1, 0, 0);
  }

  /** The first attempt alone on a torus, checked, or null if it gives none. */
  private @Nullable Eigenpairs attempt(int k, int... sides) {
    FusedOperator operator = NormalizedLaplacian.inLocalOrder(torus(sides), job);
    Locked known = constant(operator.size());
    assertThat(PanelLanczos.suits(operator.size(), 1, k)).isTrue();
    SpectralDensity density =
        SpectralDensity.of(operator, known, BlockLanczos.columns(k), 1000, job);
    Passes passes = new Passes(10_000);
    Attempt attempt =
        new PanelLanczos(operator, 1, k, RULE, density, job)
            .run(FloatBlock.of(known.vectors(), job), null, passes);
    return attempt == null ? null : new AttemptCheck(operator, attempt, k, RULE, job).run(passes);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 12, 20, 38})
  void onePanelConvergesAloneOnAMesh(int k) {
    Eigenpairs pairs = attempt(k, 21, 25, 28);
    assertThat(pairs.convergence().converged()).isTrue();
    assertThat(Arrays.copyOf(pairs.values(), k))
        .containsExactly(torusSpectrum(k, 21, 25, 28), within(1e-9));
  }

  @Test
  void onePanelServesAWideBlock() {
    Eigenpairs pairs = attempt(115, 31, 33, 35);
    assertThat(pairs.convergence().converged()).isTrue();
    assertThat(Arrays.copyOf(pairs.values(), 115))
        .containsExactly(torusSpectrum(115, 31, 33, 35), within(1e-9));
  }

  @Test
  void onePanelLeavesTinyEigenvaluesToTheWideBlock() {
    assertThat(attempt(2, 20_000)).isNull();
  }

  @Test
  void oneVectorFindsTheLowestEigenvalueInSinglePrecision() {
    FusedOperator operator = NormalizedLaplacian.inLocalOrder(torus(6, 9, 11), job);
    int size = operator.size();
    VectorLanczos lanczos =
        new VectorLanczos(operator, constant(size), Noise.vector(size), 1e-6, job);
    lanczos.useSinglePrecision();
    lanczos.advanceTo(80);
    assertThat(lanczos.smallestRitzValue()).isCloseTo(torusSpectrum(2, 6, 9, 11)[1], within(2e-7));
  }
}
