package elli.graph;

/** How the relationships between one pair of nodes, in either direction, become one edge. */
public enum Aggregation {
  SUM,
  MAX,
  MIN;

  /** The weight of the edge that two make. */
  public double combine(double a, double b) {
    return switch (this) {
      case SUM -> a + b;
      case MAX -> Math.max(a, b);
      case MIN -> Math.min(a, b);
    };
  }
}
