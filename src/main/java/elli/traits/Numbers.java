package elli.traits;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The values of one numeric property in a sample of the members. */
final class Numbers {
  /** Numbers that were counted out fill at least this part of their span, despite deletions. */
  private static final double COUNTED_DENSITY = 0.25;

  /** Numbers that were given out as nodes were made rise from node to node at least this often. */
  private static final double SERIAL_RISES = 0.9;

  final boolean isDays;
  private double[] values = new double[4];
  private int[] members = new int[4];
  private int count;
  private double[] sorted = {};

  Numbers(boolean isDays) {
    this.isDays = isDays;
  }

  void add(int member, double value) {
    if (count == values.length) {
      values = Arrays.copyOf(values, 2 * count);
      members = Arrays.copyOf(members, 2 * count);
    }
    values[count] = value;
    members[count++] = member;
  }

  double[] sorted() {
    if (sorted.length != count) {
      sorted = Arrays.copyOf(values, count);
      Arrays.sort(sorted);
    }
    return sorted;
  }

  int countIn(Range range) {
    return countBelow(sorted(), Math.nextUp(range.high())) - countBelow(sorted(), range.low());
  }

  /** How many of the ascending values are less than {@code limit}. */
  static int countBelow(double[] ascending, double limit) {
    int from = 0;
    int to = ascending.length;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (ascending[middle] < limit) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  /**
   * Whether these are serial numbers: whole, all different, and either dense or in the order of
   * their nodes.
   *
   * @param scale the members for each one in the sample
   */
  boolean areSerial(double scale) {
    double[] all = sorted();
    for (int i = 0; i < count; i++) {
      if (isDays || all[i] != Math.rint(all[i]) || (i > 0 && all[i] == all[i - 1])) {
        return false;
      }
    }
    double[] byNode =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingInt(i -> members[i]))
            .mapToDouble(i -> values[i])
            .toArray();
    long rises = IntStream.range(1, count).filter(i -> byNode[i] > byNode[i - 1]).count();
    return count * scale >= COUNTED_DENSITY * (all[count - 1] - all[0])
        || rises >= SERIAL_RISES * (count - 1);
  }
}
