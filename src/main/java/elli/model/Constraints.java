package elli.model;

/**
 * Hard limits on the members of each cluster. The pipeline has checked that k clusters can meet
 * them.
 */
public record Constraints(int minSize, int maxSize) {
  /** Any cluster that is not empty. */
  public static final Constraints NONE = new Constraints(1, Integer.MAX_VALUE);
}
