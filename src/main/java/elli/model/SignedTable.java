package elli.model;

import elli.graph.Rows;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Signed weights between most pairs of members, as correlations are. They are then one measurement
 * and no two kinds of event: 0.01 and -0.01 say nearly the same.
 */
final class SignedTable {
  private SignedTable() {}

  /** Whether three pairs in four have a weight of either sign. */
  static boolean is(Rows positive, Rows negative) {
    long members = positive.rowCount();
    long pairs = members * (members - 1);
    return pairs < Integer.MAX_VALUE - 8
        && 4L * positive.entryCount() + 4L * negative.entryCount() >= 3 * pairs;
  }

  /**
   * Every pair's net weight, counted from the lowest.
   *
   * @param unit what a positive entry of 1 is among the negative ones
   */
  static Rows raised(Rows positive, double unit, Rows negative, Job job) {
    int members = positive.rowCount();
    double lowest =
        IntStream.range(0, negative.entryCount()).mapToDouble(negative::value).max().orElse(0);
    Rows.Builder raised = new Rows.Builder(members, (long) members * (members - 1));
    double[] row = new double[members];
    for (int member = 0; member < members; member++) {
      job.checkStop();
      Arrays.fill(row, lowest);
      for (int at = positive.start(member); at < positive.end(member); at++) {
        row[positive.columns()[at]] += unit * positive.value(at);
      }
      for (int at = negative.start(member); at < negative.end(member); at++) {
        row[negative.columns()[at]] -= negative.value(at);
      }
      for (int other = 0; other < members; other++) {
        if (other != member && row[other] > 0) {
          raised.add(other, row[other] / (lowest + unit));
        }
      }
      raised.endRow();
    }
    return raised.build(members);
  }
}
