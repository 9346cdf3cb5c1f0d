package elli.search;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.runtime.Job;
import java.util.IdentityHashMap;

/** Groups that become nodes. A matrix that several terms share is contracted once. */
public final class Contraction {
  private final Groups groups;
  private final Job job;
  private final IdentityHashMap<Rows, Rows> done = new IdentityHashMap<>();

  Contraction(Groups groups, Job job) {
    this.groups = groups;
    this.job = job;
  }

  public Groups groups() {
    return groups;
  }

  public Job job() {
    return job;
  }

  /** The weights between the groups in a square matrix. */
  public Rows of(Rows links) {
    return done.computeIfAbsent(links, matrix -> matrix.quotient(groups, job));
  }
}
