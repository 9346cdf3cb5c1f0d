package elli.pipeline;

/** What a clustering aims at. */
public enum Objective {
  /** The paper's Algorithm 1 exactly. */
  PAPER,
  /** The most useful k groups: those that explain the data best. */
  COMMUNITIES,
  /** The lowest maximum conductance that can be found. */
  CONDUCTANCE
}
