package elli.model;

import elli.graph.MemberData;
import elli.graph.Rows;
import elli.graph.Tokens;
import elli.terms.Items;
import elli.terms.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The categories, tags and words of all members, and their negative edges, as far as memory goes.
 */
public record TokenCount(List<Held> properties) {
  public static final TokenCount NONE = new TokenCount(List.of());

  /**
   * What one property holds.
   *
   * @param values those that members share
   * @param axes the coordinates that it may take as a column of the table
   * @param slots the places that its statistics take for so many clusters
   * @param sampleShare the share of the members that a search needs for its sake
   */
  public record Held(
      Tokens.Kind kind,
      long entries,
      long values,
      long axes,
      IntToLongFunction slots,
      double sampleShare) {
    static Held of(Tokens tokens) {
      int[] holders = tokens.counts().columnLengths();
      return new Held(
          tokens.kind(),
          tokens.counts().entryCount(),
          holders.length,
          isColumn(tokens.kind(), holders.length) ? holders.length : 0,
          k -> Arrays.stream(holders).mapToLong(count -> Math.min(k, 2L * count)).sum(),
          Items.sampleShare(tokens.counts()));
    }

    /** Entries that take no statistics. */
    static Held bare(Tokens.Kind kind, long entries) {
      return new Held(kind, entries, 0, 0, k -> 0, 0);
    }

    boolean isItems() {
      return !isColumn(kind, values);
    }
  }

  /**
   * What one property holds on some of the members.
   *
   * @param singles the values that only one of them has
   */
  public record Sampled(Tokens.Kind kind, long nodes, long entries, long values, long singles) {
    public Held least(long members) {
      return Held.bare(kind, entries * members / nodes);
    }

    /**
     * New values come no faster than singles did (Good 1953), and few properties have more shared
     * ones than there are members.
     */
    public Held most(long members) {
      long all = entries * members / nodes;
      long foreseen = values + singles * Math.max(0, members - nodes) / nodes;
      long shared = Math.min(foreseen, Math.min(all / 2, Math.max(values, members)));
      return new Held(
          kind,
          all,
          shared,
          isColumn(kind, values) ? Math.min(shared, Table.MAX_VALUES) : 0,
          k -> Math.min(2 * all, shared * k),
          1);
    }
  }

  private static boolean isColumn(Tokens.Kind kind, long values) {
    return kind == Tokens.Kind.CATEGORY && values <= Table.MAX_VALUES;
  }

  /** What was read. */
  public static TokenCount of(MemberData data) {
    List<Held> all = new ArrayList<>(data.tokens().stream().map(Held::of).toList());
    Rows repulsion = data.repulsion();
    if (repulsion != null) {
      all.add(Held.bare(Tokens.Kind.TAGS, repulsion.entryCount()));
    }
    return new TokenCount(all);
  }

  /** These, and as many more as it takes to have so many entries. */
  public TokenCount atLeast(long entries) {
    Held rest = Held.bare(Tokens.Kind.TAGS, entries - entries());
    return rest.entries <= 0
        ? this
        : new TokenCount(Stream.concat(properties.stream(), Stream.of(rest)).toList());
  }

  TokenCount only(Predicate<Held> wanted) {
    return new TokenCount(properties.stream().filter(wanted).toList());
  }

  public long entries() {
    return properties.stream().mapToLong(Held::entries).sum();
  }

  long values() {
    return properties.stream().mapToLong(Held::values).sum();
  }

  long axes() {
    return properties.stream().mapToLong(Held::axes).sum();
  }

  long slots(int k) {
    return properties.stream().mapToLong(each -> each.slots.applyAsLong(k)).sum();
  }

  double sampleShare() {
    return properties.stream().mapToDouble(Held::sampleShare).max().orElse(0);
  }

  /** The heap that their matrices take. */
  public long bytes(long members) {
    return Rows.bytes(members * properties.size(), entries());
  }
}
