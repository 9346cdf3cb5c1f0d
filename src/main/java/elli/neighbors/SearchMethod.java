package elli.neighbors;

/** How the neighbours are searched for. */
public enum SearchMethod {
  /** Exactly where that is quick, and otherwise approximately. */
  AUTO,

  /** By comparing every pair. */
  EXACT,

  /** By comparing each vector with a few hundred to a few thousand likely ones. */
  APPROXIMATE
}
