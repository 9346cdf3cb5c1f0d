package elli.config;

/** What a larger weight says. */
public enum WeightMeaning {
  /** Its ends are closer. */
  STRENGTH,
  /** They are further apart. */
  DISTANCE
}
