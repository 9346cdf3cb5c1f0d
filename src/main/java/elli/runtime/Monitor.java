package elli.runtime;

/** The host's view of a running job: it can follow the job, and stop it. */
public interface Monitor {
  /** Never stops a job and ignores its progress. */
  Monitor NONE = new Monitor() {};

  /** Throws if the job should stop. Called often, from any of the job's threads. */
  default void checkStop() {}

  /** A stage begins. Stages do not nest, and a name may come up more than once. */
  default void stageStarted(String stage) {}

  /** The running stage has come this far, from 0 to 1. Called from the job's own thread. */
  default void progress(String stage, double fraction) {}

  /** The stage has ended without an error. */
  default void stageFinished(String stage, long millis) {}
}
