package elli.model;

/** How much time a clustering takes for its quality. */
public enum Effort {
  /** Embeds a coarsened graph at most, and refines on the way back. */
  FAST,
  /** Embeds the whole graph, and searches from there. */
  NORMAL,
  /** Goes on from the result of {@link #NORMAL} with about ten times the search. */
  STRONG
}
