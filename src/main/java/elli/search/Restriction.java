package elli.search;

import elli.graph.Rows;
import elli.graph.Subset;
import elli.runtime.Job;
import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;

/** Members that are taken by themselves. A matrix that several terms share is cut down once. */
public final class Restriction {
  private final Subset subset;
  private final Job job;
  private final IdentityHashMap<Rows, Rows> done = new IdentityHashMap<>(2);

  /** By the columns of a matrix, which others may share. */
  private final IdentityHashMap<int[], Rows> patterns = new IdentityHashMap<>(2);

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

  /** What {@code cut} keeps of a matrix. It goes by the places of the entries alone. */
  public Rows of(Rows matrix, UnaryOperator<Rows> cut) {
    return done.computeIfAbsent(
        matrix,
        all -> {
          Rows kept = cut.apply(all);
          Rows first = patterns.computeIfAbsent(all.columns(), columns -> kept);
          return new Rows(first.offsets(), first.columns(), kept.values(), kept.columnCount());
        });
  }

  /** The weights among the members in a square matrix. */
  public Rows of(Rows links) {
    return done.computeIfAbsent(links, matrix -> matrix.induced(subset, job));
  }
}
