package elli.mixture;

import elli.dense.Block;
import elli.eigen.Eigensolver;
import elli.ellipsoid.Ellipsoid;
import elli.graph.Feature;
import elli.graph.Graph;
import elli.kernel.Panel;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;

/** The peak heap of a {@link Mixture}: what it holds throughout, and the largest of its stages. */
final class MixtureBytes {
  /** Degrees, scales, the labels of the candidates in hand, and a split's vectors. */
  private static final long BYTES_PER_MEMBER = 160;

  /** The arrays of a walk or of a view that have an entry for each connecting node. */
  private static final long BYTES_PER_ITEM = 64;

  private final long members;
  private final long items;
  private final long entries;
  private final int k;

  /** The most counts that the members reach. */
  private final long counts;

  private final int[] lengths;

  MixtureBytes(long members, long connecting, long entries, int[] featureLengths, int k) {
    this.members = members;
    this.items = connecting;
    this.entries = entries;
    this.k = (int) Math.max(1, Math.min(k, members));
    counts = Math.min(members * connecting, Walk.maxEntries(entries));
    int numbers = (int) Arrays.stream(featureLengths).filter(length -> length == 1).count();
    lengths =
        IntStream.concat(
                Arrays.stream(featureLengths).filter(length -> length > 1),
                IntStream.of(numbers).filter(length -> length > 0))
            .toArray();
  }

  long peak(LongBinaryOperator communities) {
    // Features are held as they are and smoothed, and each has a start with its points either way.
    long features =
        Arrays.stream(lengths).mapToLong(length -> Feature.bytes(members, length + 2)).sum();
    long starts = (1 + 2L * lengths.length) * Block.bytes(members, k);
    long views = Rows.bytes(members, Math.max(entries, counts));
    long held = BYTES_PER_MEMBER * members + BYTES_PER_ITEM * items + views + 2 * features + starts;
    long plainEntries = Math.max(entries, counts);
    long plain =
        Graph.bytes(members + items, plainEntries, true)
            + Math.max(
                3 * Rows.bytes(members, counts / 2),
                communities.applyAsLong(members + items, plainEntries));
    return held + Math.max(Math.max(embedding(), plain), Math.max(smoothing(), refinement(views)));
  }

  private long embedding() {
    long ofReach =
        counts == 0 ? 0 : Product.bytes(items, counts) + Eigensolver.peakBytes(members, k + 1);
    long ofFeatures =
        Arrays.stream(lengths)
            .mapToLong(length -> ViewEmbeddings.featureBytes(members, length + 1, k))
            .max()
            .orElse(0);
    long grouping = Math.max(Ellipsoid.peakBytes(members, k), Feature.bytes(members, k));
    return Math.max(Math.max(ofReach, ofFeatures), Block.bytes(members, k) + grouping);
  }

  private long smoothing() {
    return lengths.length == 0
        ? 0
        : 8 * entries + Product.bytes(items, counts) + 4 * Block.bytes(members, Panel.WIDTH);
  }

  /** The statistics of the starts in hand, or of one partition and of the pairs that it weighs. */
  private long refinement(long views) {
    long coordinates = Arrays.stream(lengths).mapToLong(length -> length + 3L).sum();
    long sums = (8 * coordinates + 20L * BlockTerm.MAX_CLUSTERS) * k;
    long slots = Holdings.SLOT_BYTES * Math.min(counts, items * k);
    long pairSlots = Holdings.SLOT_BYTES * Math.min(counts, items * 2);
    return MixtureSearch.AT_ONCE
        * (slots + sums + 3 * views / 2 + pairSlots + BYTES_PER_ITEM * items);
  }
}
