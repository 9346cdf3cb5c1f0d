package elli.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The types of the relationships that a graph's edges were made of.
 *
 * @param names in alphabetical order; empty if the relationships have no type
 * @param counts the relationships that each type was given
 * @param codes each entry's type, or {@code ~row} of the mixes if it has several. Null if there is
 *     at most one type
 * @param mixes each type's share of an entry's weight
 * @param areSeparate whether each type counts for what it says, and not for its weight
 */
public record EdgeTypes(
    List<String> names, long[] counts, int @Nullable [] codes, Rows mixes, boolean areSeparate) {
  public static final EdgeTypes NONE =
      new EdgeTypes(List.of(), new long[0], null, Rows.empty(0), true);

  /** Takes a type's part in an entry. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int type, double share);
  }

  /** The heap that the codes take, where one entry in eight has two types. */
  public static long bytes(long entries) {
    return 7 * entries;
  }

  /** How many types there are. Relationships without one are of type 0. */
  public int count() {
    return Math.max(1, names.size());
  }

  public void forEach(int entry, Visitor visitor) {
    int code = codes == null ? 0 : codes[entry];
    if (code >= 0) {
      visitor.visit(code, 1);
      return;
    }
    for (int at = mixes.start(~code); at < mixes.end(~code); at++) {
      visitor.visit(mixes.columns()[at], mixes.value(at));
    }
  }

  /** The share of an entry's weight whose types are marked. */
  public double share(int entry, boolean[] isMarked) {
    int code = codes == null ? 0 : codes[entry];
    if (code >= 0) {
      return isMarked[code] ? 1 : 0;
    }
    double sum = 0;
    for (int at = mixes.start(~code); at < mixes.end(~code); at++) {
      sum += isMarked[mixes.columns()[at]] ? mixes.value(at) : 0;
    }
    return sum;
  }

  /** These types for other entries. */
  public EdgeTypes with(int @Nullable [] others) {
    return new EdgeTypes(names, counts, others, mixes, areSeparate);
  }

  /** These types, to be added up into one graph. */
  public EdgeTypes addedUp() {
    return new EdgeTypes(names, counts, codes, mixes, false);
  }
}
