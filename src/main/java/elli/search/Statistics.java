package elli.search;

/** What a {@link Term} knows of one partition, kept up to date as nodes move. */
public interface Statistics {
  /** The nats that the partition saves, compared with a single cluster, as of the last fit. */
  double nats();

  /**
   * Adds to each offer the nats that the cluster saves with the node, less those without it.
   * Several threads may call this at once.
   */
  void score(int node, Offers offers);

  /** Adds to each cluster's entry its part of {@link #nats}. A term that only guides has none. */
  default void credit(double[] evidence) {}

  /** Notes a move, before the labels show it. */
  void move(int node, int from, int to);

  /** Fits what all clusters share, such as their spread, to the present partition. */
  default void fit() {}

  /**
   * Scores begin lenient, so that a rough partition can take shape. This makes them a step
   * stricter, or returns false if they are as strict as {@link #nats}.
   */
  default boolean sharpen() {
    return false;
  }

  /** How cleanly the clusters part the data, from 0 for chance to 1. */
  default double separation() {
    return 1;
  }
}
