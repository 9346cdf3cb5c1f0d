package elli.grouping;

/** How embedded points become clusters: ELLI's ellipsoid, or one of the paper's alternatives. */
public enum Grouping {
  ELLIPSOID,
  SPA,
  SNPA,
  KMEANS
}
