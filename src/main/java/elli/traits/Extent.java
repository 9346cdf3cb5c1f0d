package elli.traits;

import java.util.BitSet;

/**
 * The members of whom something is true, as seen from one cluster.
 *
 * @param inside those of the cluster, exactly
 * @param polled those of other clusters that the {@link Poll} has asked
 * @param outside how many there are in other clusters: counted for one trait, and scaled from the
 *     poll where traits are combined
 * @param doubt the part of the members that were not asked. It counts as that much of an answer
 *     against the combination, so that a few answers make nothing look rarer than it is
 */
record Extent(BitSet inside, BitSet polled, double outside, double doubt) {
  Extent and(Extent other) {
    Extent rarer = outside <= other.outside ? this : other;
    BitSet both = copy(inside);
    both.and(other.inside);
    BitSet asked = copy(polled);
    asked.and(other.polled);
    return new Extent(both, asked, scaled(rarer.outside, asked, rarer.polled.cardinality()), doubt);
  }

  Extent or(Extent other) {
    BitSet either = copy(inside);
    either.or(other.inside);
    BitSet asked = copy(polled);
    asked.or(other.polled);
    int answers = polled.cardinality() + other.polled.cardinality();
    return new Extent(either, asked, scaled(outside + other.outside, asked, answers), doubt);
  }

  private double scaled(double count, BitSet left, int before) {
    return before == 0 ? count : count * (left.cardinality() + doubt) / (before + doubt);
  }

  private static BitSet copy(BitSet bits) {
    return (BitSet) bits.clone();
  }
}
