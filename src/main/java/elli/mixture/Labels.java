package elli.mixture;

import elli.refine.Groups;
import elli.refine.SizeLimits;
import java.util.Arrays;

/** Helpers for arrays that hold each member's cluster, or a negative number. */
final class Labels {
  private Labels() {}

  static boolean meet(int[] labels, int k, SizeLimits limits) {
    return Arrays.stream(Groups.sizes(labels, k)).allMatch(limits::allows);
  }

  /** Each cluster's members, ascending. */
  static int[][] members(int[] labels, int k) {
    int[] sizes = Groups.sizes(labels, k);
    int[][] members = new int[k][];
    Arrays.setAll(members, cluster -> new int[sizes[cluster]]);
    for (int member = labels.length - 1; member >= 0; member--) {
      if (labels[member] >= 0) {
        members[labels[member]][--sizes[labels[member]]] = member;
      }
    }
    return members;
  }

  /** A copy that is numbered without gaps, in the order of the clusters' first members. */
  static int[] compact(int[] labels) {
    int[] numbers = new int[Groups.count(labels)];
    int[] compact = new int[labels.length];
    int used = 0;
    for (int member = 0; member < labels.length; member++) {
      int label = labels[member];
      if (label >= 0 && numbers[label] == 0) {
        numbers[label] = ++used;
      }
      compact[member] = label < 0 ? -1 : numbers[label] - 1;
    }
    return compact;
  }

  /**
   * At most so many indices below {@code count}: one from each stretch, so that no period is met.
   */
  static int[] sample(int count, int most) {
    int[] sample = new int[Math.min(count, most)];
    for (int i = 0; i < sample.length; i++) {
      long from = (long) i * count / sample.length;
      long to = (i + 1L) * count / sample.length;
      sample[i] = (int) (from + Math.floorMod(Nats.scramble(i), to - from));
    }
    return sample;
  }

  /** The first index of the smallest value. */
  static int smallest(int[] values) {
    int smallest = 0;
    for (int i = 1; i < values.length; i++) {
      smallest = values[i] < values[smallest] ? i : smallest;
    }
    return smallest;
  }
}
