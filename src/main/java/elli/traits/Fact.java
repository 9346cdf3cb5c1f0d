package elli.traits;

/**
 * Something that a member can have.
 *
 * @param value a string, a boolean, a {@link Range} or a {@link Neighbor}
 */
record Fact(String key, Object value) {
  /** A node outside the selection, reached by a relationship whose type is the key. */
  record Neighbor(long node) {}
}
