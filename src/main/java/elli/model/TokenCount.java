package elli.model;

import elli.graph.MemberData;
import elli.terms.Items;

/**
 * The categories, tags and words of all members, and their negative edges, as far as memory goes.
 *
 * @param properties those that hold them
 * @param distinct the values that members share
 * @param sampleShare the share of the members that a search needs for their sake
 */
public record TokenCount(long entries, int properties, long distinct, double sampleShare) {
  public static final TokenCount NONE = least(0, 0);

  public static TokenCount of(MemberData data) {
    return new TokenCount(
        data.entryCount(),
        data.tokens().size() + (data.repulsion() == null ? 0 : 1),
        data.tokens().stream().mapToLong(each -> each.counts().columnCount()).sum(),
        data.tokens().stream().mapToDouble(t -> Items.sampleShare(t.counts())).max().orElse(0));
  }

  /** So many, of a few values. */
  public static TokenCount least(long entries, int properties) {
    return new TokenCount(entries, properties, 0, 0);
  }

  /** So many, of as many values as there are members. Few have more that are shared. */
  public static TokenCount most(long entries, int properties, long members) {
    return new TokenCount(entries, properties, Math.min(entries / 2, members), entries > 0 ? 1 : 0);
  }

  /** The heap that their matrices take. */
  public long bytes(long members) {
    return Integer.BYTES * members * properties + (Integer.BYTES + Float.BYTES) * entries;
  }
}
