package elli.pipeline;

/** What stays from the earlier clusters that the seeds name. */
public enum Keep {
  /** Their ids. The members are found afresh. */
  IDS,
  /** Their members too, unless the graph now speaks clearly for a move. */
  MOST,
  /** Every member. Only nodes without a seed are assigned. */
  ALL
}
