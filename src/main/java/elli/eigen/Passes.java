package elli.eigen;

/** Counts how often the operator has been applied, against the limit that one solve has. */
final class Passes {
  private final int limit;
  private int taken;

  Passes(int limit) {
    this.limit = limit;
  }

  void take(int count) {
    taken += count;
  }

  int taken() {
    return taken;
  }

  /** How many remain, after the one that measures the last residuals. */
  int left() {
    return limit - 1 - taken;
  }
}
