package elli.eigen;

import static org.assertj.core.api.Assertions.assertThat;

import elli.kernel.SparseRows;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BandsTest {
  private static final int ROWS = 20_000;
  private static final int LENGTH = 4;

  private static SparseRows matrix(IntBinaryOperator column) {
    int[] offsets = IntStream.rangeClosed(0, ROWS).map(row -> row * LENGTH).toArray();
    int[] columns =
        IntStream.range(0, ROWS * LENGTH)
            .map(entry -> column.applyAsInt(entry / LENGTH, entry % LENGTH))
            .toArray();
    return new SparseRows(offsets, columns, new float[0], new float[0]);
  }

  private static Bands bands(SparseRows matrix) {
    try (Job job = Job.of(1)) {
      return new Bands(matrix, job);
    }
  }

  @Test
  void aBandListsEachFarColumnOnce() {
    Bands bands = bands(matrix((row, i) -> i < 2 ? row : (row + ROWS / 2) % ROWS));

    assertThat(bands.count()).isGreaterThan(5);
    assertThat(bands.start(bands.count())).isEqualTo(ROWS);
    assertThat(Arrays.stream(bands.cold(1)).sorted().toArray())
        .isEqualTo(IntStream.range(bands.start(1) + ROWS / 2, bands.start(2) + ROWS / 2).toArray());
  }

  @Test
  void whatTheBandBeforeHasReadIsNotListedAgain() {
    Bands bands = bands(matrix((row, i) -> i == 0 ? ROWS - 1 : Math.max(0, row - i)));

    assertThat(bands.cold(0)).containsExactly(ROWS - 1);
    assertThat(IntStream.range(1, bands.count())).allMatch(band -> bands.cold(band).length == 0);
  }

  @Test
  void theListsStayWithinTheirEstimate() {
    int rows = 3000;
    int length = 400;
    int[] offsets = IntStream.rangeClosed(0, rows).map(row -> row * length).toArray();
    // Each stretch of rows reads one fifth of the columns, which have just been forgotten.
    int[] columns =
        IntStream.range(0, rows * length)
            .map(entry -> entry / length / 41 % 5 * 600 + entry % 600)
            .toArray();

    Bands bands = bands(new SparseRows(offsets, columns, new float[0], new float[0]));

    long listed = IntStream.range(0, bands.count()).map(band -> bands.cold(band).length).sum();
    long bound = Bands.bytes(rows, columns.length);
    assertThat(Integer.BYTES * listed).isBetween(bound / 3, bound);
  }

  @Test
  void aHubListsNoMoreThanTheCacheHolds() {
    int[] offsets = new int[ROWS + 1];
    Arrays.fill(offsets, 1, offsets.length, ROWS - 1);
    int[] columns = IntStream.range(1, ROWS).toArray();

    Bands bands = bands(new SparseRows(offsets, columns, new float[0], new float[0]));

    assertThat(bands.cold(0)).doesNotHaveDuplicates().hasSizeBetween(1, ROWS - 2);
  }
}
