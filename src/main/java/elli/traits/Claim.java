package elli.traits;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a name says of a cluster's members: that they meet each clause, by having any of its traits.
 *
 * @param table how that and the cluster coincide
 */
record Claim(List<List<Phrase>> clauses, Extent extent, Contingency table) {
  /** Each further trait has to make a claim this many times as telling. */
  private static final double WORTH_A_TRAIT = 1.2;

  /** For a cluster of {@code size} of the {@code total} members that have one. */
  static Claim of(List<List<Phrase>> clauses, Extent extent, double size, double total) {
    int inside = extent.inside().cardinality();
    double outside = Math.min(extent.outside(), total - size);
    return new Claim(clauses, extent, new Contingency(inside, size, inside + outside, total));
  }

  Claim and(Claim other) {
    return of(
        Stream.concat(clauses.stream(), other.clauses.stream()).toList(),
        extent.and(other.extent),
        table.size(),
        table.total());
  }

  /** Both have one clause. */
  Claim or(Claim other) {
    List<Phrase> either = new ArrayList<>(phrases());
    either.addAll(other.phrases());
    return of(List.of(either), extent.or(other.extent), table.size(), table.total());
  }

  List<Phrase> phrases() {
    List<Phrase> all = new ArrayList<>();
    clauses.forEach(all::addAll);
    return all;
  }

  boolean isTrueOfMost() {
    return 2 * table.inside() > table.size();
  }

  /** Whether most of those whom it is true of are in this cluster. */
  boolean singlesOut() {
    return 2 * table.inside() > table.holders();
  }

  double worth() {
    return table.information() / StrictMath.pow(WORTH_A_TRAIT, phrases().size());
  }
}
