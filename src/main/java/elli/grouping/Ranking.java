package elli.grouping;

import java.util.Arrays;

/** Finds the largest of many values in linear time. Ties go to the lowest index. */
public final class Ranking {
  /**
   * Squared lengths within this fraction of each other are tied. It is above the noise that the
   * eigensolver leaves in points that symmetry makes equal.
   */
  public static final double TIE = 1e-5;

  private Ranking() {}

  /** The indices of the {@code count} largest values, ascending. */
  public static int[] top(double[] values, int count) {
    if (count >= values.length) {
      return all(values.length);
    }
    double least = select(values.clone(), values.length - count);
    int ties = count;
    for (double value : values) {
      ties -= value > least ? 1 : 0;
    }
    int[] top = new int[count];
    for (int i = 0, found = 0; found < count; i++) {
      if (values[i] > least || (values[i] == least && ties-- > 0)) {
        top[found++] = i;
      }
    }
    return top;
  }

  /** The first index of the largest value. */
  public static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[best]) {
        best = i;
      }
    }
    return best;
  }

  /** The first index from {@code from} on whose value reaches {@code floor}, or -1. */
  static int firstAtLeast(double[] values, int from, double floor) {
    for (int i = from; i < values.length; i++) {
      if (values[i] >= floor) {
        return i;
      }
    }
    return -1;
  }

  /** The indices whose values reach {@code floor}. */
  public static int[] atLeast(double[] values, double floor) {
    int count = 0;
    for (double value : values) {
      count += value >= floor ? 1 : 0;
    }
    int[] indices = new int[count];
    for (int i = 0, found = 0; found < count; i++) {
      indices[found] = i;
      found += values[i] >= floor ? 1 : 0;
    }
    return indices;
  }

  /** The indices below {@code count}. */
  public static int[] all(int count) {
    int[] indices = new int[count];
    Arrays.setAll(indices, i -> i);
    return indices;
  }

  /** The entries of {@code items} at {@code positions}. */
  public static int[] pick(int[] items, int[] positions) {
    int[] picked = new int[positions.length];
    Arrays.setAll(picked, i -> items[positions[i]]);
    return picked;
  }

  /** Hoare's selection of the value with this rank from the bottom. It reorders the array. */
  private static double select(double[] values, int rank) {
    int low = 0;
    int high = values.length - 1;
    for (long draw = 1; low < high; draw = draw * 6364136223846793005L + 1442695040888963407L) {
      double pivot = values[low + (int) ((draw >>> 33) % (high - low + 1))];
      int left = low;
      int right = high;
      while (left <= right) {
        while (values[left] < pivot) {
          left++;
        }
        while (values[right] > pivot) {
          right--;
        }
        if (left <= right) {
          double swapped = values[left];
          values[left++] = values[right];
          values[right--] = swapped;
        }
      }
      low = right < rank ? left : low;
      high = rank < left ? right : high;
    }
    return values[rank];
  }
}
