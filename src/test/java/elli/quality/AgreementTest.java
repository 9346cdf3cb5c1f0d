package elli.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgreementTest {
  private static Agreement of(int[] labels, int[] truth) {
    try (Job job = Job.of(1)) {
      return Agreement.of(labels, truth, job);
    }
  }

  @Test
  void isPerfectForTheSamePartitionUnderOtherNames() {
    assertThat(of(new int[] {0, 0, 1, 2}, new int[] {2_000_000_000, 2_000_000_000, 7, 0}))
        .isEqualTo(new Agreement(1, 1));
    assertThat(of(new int[] {0, 0}, new int[] {1, 1})).isEqualTo(new Agreement(1, 1));
  }

  @Test
  void normalizesByTheMeanOfTheEntropies() {
    // H = log 2 and log 4, and I = log 2.
    Agreement agreement = of(new int[] {0, 0, 1, 1}, new int[] {0, 1, 2, 3});
    assertThat(agreement.nmi()).isCloseTo(2.0 / 3, within(1e-15));
    assertThat(agreement.accuracy()).isEqualTo(0.5);
  }

  @Test
  void findsNoInformationInIndependentLabels() {
    assertThat(of(new int[] {0, 0, 1, 1}, new int[] {0, 1, 0, 1}).nmi())
        .isCloseTo(0, within(1e-15));
  }

  @Test
  void leavesOutNodesThatLackEitherLabel() {
    assertThat(of(new int[] {0, -1, 1, 1}, new int[] {1, 1, 0, -3})).isEqualTo(new Agreement(1, 1));
    assertThatThrownBy(() -> of(new int[] {-1, 0}, new int[] {0, -1}))
        .isInstanceOf(ElliException.class)
        .hasMessageContaining("nothing to compare");
  }

  @Test
  void accuracyEqualsTheBestOfAllMatchings() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 1000; trial++) {
      int nodes = 1 + random.nextInt(60);
      int[] labels = random.ints(nodes, 0, 1 + random.nextInt(6)).toArray();
      int[] truth = random.ints(nodes, 0, 1 + random.nextInt(6)).toArray();
      int[][] table = new int[6][6];
      IntStream.range(0, nodes).forEach(node -> table[labels[node]][truth[node]]++);
      assertThat(of(labels, truth).accuracy()).isEqualTo((double) bestTotal(table, 0, 0) / nodes);
    }
  }

  private static int bestTotal(int[][] table, int row, int takenColumns) {
    int best = 0;
    for (int column = 0; row < table.length && column < table.length; column++) {
      if ((takenColumns & (1 << column)) == 0) {
        best =
            Math.max(
                best, table[row][column] + bestTotal(table, row + 1, takenColumns | (1 << column)));
      }
    }
    return best;
  }

  @Test
  void copesWithAHundredThousandLabelsOnEachSide() {
    // Three of each cluster's five nodes share a class; the others are scattered.
    SplittableRandom random = new SplittableRandom(2);
    int[] labels = IntStream.range(0, 500_000).map(node -> node / 5).toArray();
    int[] truth =
        IntStream.range(0, 500_000)
            .map(node -> node % 5 < 3 ? node / 5 : random.nextInt(100_000))
            .toArray();
    assertThat(of(labels, truth).accuracy()).isCloseTo(0.6, within(1e-4));
    assertThat(of(labels, random.ints(500_000, 0, 100_000).toArray()).accuracy())
        .isBetween(0.19, 0.201);
  }
}
