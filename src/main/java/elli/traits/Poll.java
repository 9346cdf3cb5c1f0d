package elli.traits;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * An even sample of the members, of whom the census notes every candidate that they hold. It tells
 * how traits coincide outside their cluster.
 */
final class Poll {
  private static final int SIZE = 2048;

  /** The answers to one question. */
  static final int ANSWER_BYTES = 48 + SIZE / Byte.SIZE;

  private final int[] clusterOf;
  private final int stride;

  /** One of each {@code stride} members in a row. */
  private final int[] asked;

  Poll(int[] clusterOf, int memberCount) {
    this.clusterOf = clusterOf;
    this.stride = memberCount / (SIZE + 1) + 1;
    SplittableRandom random = new SplittableRandom(0);
    this.asked =
        IntStream.range(0, (memberCount + stride - 1) / stride)
            .map(place -> place * stride)
            .map(first -> first + random.nextInt(Math.min(stride, memberCount - first)))
            .toArray();
  }

  int size() {
    return asked.length;
  }

  double unaskedShare() {
    return 1 - 1.0 / stride;
  }

  /** The member's place in the poll, or -1. */
  int placeOf(int member) {
    return asked[member / stride] == member ? member / stride : -1;
  }

  /** The answers of those who are in another cluster. */
  BitSet outside(int cluster, BitSet answers) {
    BitSet others = new BitSet();
    answers.stream()
        .filter(place -> clusterOf[asked[place]] >= 0 && clusterOf[asked[place]] != cluster)
        .forEach(others::set);
    return others;
  }
}
