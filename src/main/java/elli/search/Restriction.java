package elli.search;

import elli.graph.Rows;
import elli.graph.Subset;
import elli.runtime.Job;
import java.util.IdentityHashMap;

/** Members that are taken by themselves. A matrix that several terms share is cut down once. */
public final class Restriction {
  private final Subset subset;
  private final Job job;
  private final IdentityHashMap<Rows, Rows> done = new IdentityHashMap<>(2);

  Restriction(Subset subset, Job job) {
    this.subset = subset;
    this.job = job;
  }

  public Subset subset() {
    return subset;
  }

  public Job job() {
    return job;
  }

  /** The weights among the members in a square matrix. */
  public Rows of(Rows links) {
    return done.computeIfAbsent(links, matrix -> matrix.induced(subset, job));
  }
}
