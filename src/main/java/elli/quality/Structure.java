package elli.quality;

/** How far a partition stands out from chance. */
public enum Structure {
  /** The clusters stand well apart. */
  CLEAR,
  /** The clusters are more than chance, but they run into each other. */
  WEAK,
  /** A random graph with the same degrees splits about as well. */
  NONE
}
