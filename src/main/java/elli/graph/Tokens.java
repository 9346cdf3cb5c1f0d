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
    return members.length == counts.rowCount()
        ? this
        : new Tokens(name, kind, counts.select(members, item -> item, counts.columnCount(), job));
  }
}
