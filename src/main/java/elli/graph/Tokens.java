package elli.graph;

import elli.runtime.Job;

/**
 * One property of the members whose values are equal or not, and have no order.
 *
 * @param name the property, for messages
 * @param counts a row for each member and a column for each value, tag or word. A row is empty
 *     where the member has none
 */
public record Tokens(String name, Kind kind, Rows counts) {
  /** The name of the connecting nodes to which members have negative relationships. */
  public static final String NEGATIVE = "negative relationships";

  /** How a member holds them. */
  public enum Kind {
    /** At most one. */
    CATEGORY,
    /** Any number, each once. */
    TAGS,
    /** Any number, each as often as it counts. */
    WORDS
  }

  /** These tokens on some of the members. */
  Tokens restrictedTo(int[] members, Job job) {
    if (members.length == counts.rowCount()) {
      return this;
    }
    int[] offsets = new int[members.length + 1];
    for (int i = 0; i < members.length; i++) {
      offsets[i + 1] = offsets[i] + counts.length(members[i]);
    }
    // Mostly the others have none, and then the entries need no copy.
    return new Tokens(
        name,
        kind,
        offsets[members.length] == counts.entryCount()
            ? new Rows(offsets, counts.columns(), counts.values(), counts.columnCount())
            : counts.select(members, item -> item, counts.columnCount(), job));
  }
}
