package elli.refine;

import elli.runtime.Job;

/** Counts a search's work in entries read, so that its budgets never depend on the clock. */
final class Work {
  /** Well under a millisecond of work. */
  private static final long STOP_INTERVAL = 1 << 15;

  private final Job job;
  private long spent;
  private long nextCheck;

  Work(Job job) {
    this.job = job;
  }

  Job job() {
    return job;
  }

  void spend(long entries) {
    spent += entries;
    if (spent >= nextCheck) {
      nextCheck = spent + STOP_INTERVAL;
      job.checkStop();
    }
  }

  long spent() {
    return spent;
  }
}
