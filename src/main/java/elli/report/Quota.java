package elli.report;

import java.util.Arrays;

/** Shares the room on a page among lists, so that only the longest are cut. */
final class Quota {
  private Quota() {}

  /** The greatest length, at least 1, to which lists can be cut so that all fit into the room. */
  static int of(int[] lengths, long room) {
    int[] rising = lengths.clone();
    Arrays.sort(rising);
    long left = room;
    for (int at = 0; at < rising.length; at++) {
      long share = left / (rising.length - at);
      if (rising[at] > share) {
        return (int) Math.max(1, share);
      }
      left -= rising[at];
    }
    return Integer.MAX_VALUE;
  }
}
