package elli.eigen;

/**
 * How a solve gets to its result. Any route meets the tolerance, but on a symmetric graph the last
 * digits decide which of several equally good vectors come out.
 */
public enum Route {
  /** The same arithmetic in every release, and so the same bits. */
  PINNED,
  /** Whatever takes least time. */
  QUICKEST
}
