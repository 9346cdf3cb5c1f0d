package elli.model;

import elli.graph.MemberData;
import elli.graph.Tokens;
import elli.terms.Items;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * The categories, tags and words of all members, and their negative edges, as far as memory goes.
 *
 * @param properties those that hold them
 * @param hasCategories whether any of those may be a column of the table
 * @param slots the places that their statistics take for so many clusters
 * @param sampleShare the share of the members that a search needs for their sake
 */
public record TokenCount(
    long entries,
    int properties,
    boolean hasCategories,
    IntToLongFunction slots,
    double sampleShare) {
  public static final TokenCount NONE = in(0, false);

  /** None yet, in so many properties. */
  public static TokenCount in(int properties, boolean hasCategories) {
    return new TokenCount(0, properties, hasCategories, k -> 0, 0);
  }

  /** What was read. */
  public static TokenCount of(MemberData data) {
    List<Tokens> all = data.tokens();
    int[] holders =
        all.stream().flatMapToInt(each -> Arrays.stream(each.counts().columnLengths())).toArray();
    return new TokenCount(
        data.entryCount(),
        all.size() + (data.repulsion() == null ? 0 : 1),
        all.stream().anyMatch(each -> each.kind() == Tokens.Kind.CATEGORY),
        k -> Arrays.stream(holders).mapToLong(count -> Math.min(k, 2L * count)).sum(),
        all.stream().mapToDouble(each -> Items.sampleShare(each.counts())).max().orElse(0));
  }

  /** So many in the same properties, of a few values. */
  public TokenCount least(long count) {
    return new TokenCount(count, properties, hasCategories, k -> 0, 0);
  }

  /** So many, of as many values as there are members. Few have more that are shared. */
  public TokenCount most(long count, long members) {
    long values = Math.min(count / 2, members);
    return new TokenCount(
        count, properties, hasCategories, k -> Math.min(2 * count, values * k), count > 0 ? 1 : 0);
  }

  /** The values that members share. */
  long distinct() {
    return slots.applyAsLong(1);
  }

  /** The heap that their matrices take. */
  public long bytes(long members) {
    return Integer.BYTES * members * properties + (Integer.BYTES + Float.BYTES) * entries;
  }
}
