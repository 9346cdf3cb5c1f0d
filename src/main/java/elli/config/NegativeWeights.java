package elli.config;

/** What becomes of a relationship whose weight is negative. */
public enum NegativeWeights {
  ERROR,
  /** It is left out, and counted in a warning. */
  IGNORE,
  /** It speaks for different clusters. */
  REPEL
}
