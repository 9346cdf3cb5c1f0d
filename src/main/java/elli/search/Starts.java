package elli.search;

import elli.search.Term.Scope;

/** The starts that the search makes by itself. */
enum Starts {
  COARSENING,
  SKETCHES,
  BOTH;

  /** Those that can see the clusters of a level. */
  static Starts of(Level level) {
    if (!level.isGraph()) {
      return level.scope() == Scope.ANY ? SKETCHES : BOTH;
    }
    if (!ShortCycles.areFew(level.links())) {
      return COARSENING;
    }
    // Without short cycles, coarsening is slow as well as blind.
    return level.work() < Settings.TWO_STARTS_WORK ? BOTH : SKETCHES;
  }

  /** Those for a part of the level. A part has few short cycles merely by being small. */
  Starts ofPart(Level part) {
    Starts own = this == COARSENING && part.isGraph() ? this : of(part);
    return own == BOTH && part.isGraph() ? this : own;
  }
}
