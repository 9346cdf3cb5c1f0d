package elli.pipeline;

/** What becomes of the nodes that no cluster explains. */
public enum Outliers {
  /** They get the cluster that suits them best. */
  ASSIGN,
  /** They get no cluster, and shape none. */
  SET_ASIDE
}
