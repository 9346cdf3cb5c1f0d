package elli.refine;

import elli.graph.Tally;
import elli.runtime.Job;
import org.jspecify.annotations.Nullable;

/** A tally for each of a job's threads, made when that thread first needs it. */
final class Tallies {
  private final int keyCount;
  private final @Nullable Tally[] tallies;

  Tallies(int keyCount, Job job) {
    this.keyCount = keyCount;
    tallies = new Tally[job.threads()];
  }

  Tally of(int worker) {
    Tally tally = tallies[worker];
    if (tally == null) {
      tally = new Tally(keyCount);
      tallies[worker] = tally;
    }
    return tally;
  }
}
