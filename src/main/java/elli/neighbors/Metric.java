package elli.neighbors;

/** What makes two vectors similar. */
public enum Metric {
  /** The cosine, which is also the edge's weight. */
  COSINE,

  /** The distance. An edge's weight compares it with the distances around its two ends. */
  EUCLIDEAN
}
