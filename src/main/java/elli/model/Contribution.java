package elli.model;

/**
 * What one relationship type or property adds to the evidence for the clusters.
 *
 * @param count the relationships of the type, or the members that have the property
 * @param share its part of the evidence, from 0 to 1
 */
public record Contribution(String name, Kind kind, long count, double share) {
  /** What the name is that of. */
  public enum Kind {
    RELATIONSHIP,
    FEATURE,
    TEXT
  }
}
