package elli.search;

import elli.runtime.Job;

/**
 * What a search is asked for.
 *
 * @param level a finest one
 * @param k the number of clusters, or {@link #FREE}
 */
public record Problem(Level level, int k, SizeLimits limits, Job job) {
  /** As many clusters as the data has. */
  public static final int FREE = 0;

  /** As {@link #FREE}, where the data has groups at every scale and cannot choose among them. */
  static final int FEW = -1;

  /** Any clusters of any size. */
  public static Problem free(Level level, Job job) {
    return new Problem(level, FREE, SizeLimits.NONE, job);
  }

  public boolean isFree() {
    return k == FREE || k == FEW;
  }

  /** This problem under the terms whose nats are evidence. */
  public Problem observed() {
    return new Problem(level.observed(), k, limits, job);
  }

  public Problem withK(int other) {
    return new Problem(level, other, limits, job);
  }

  public Problem within(SizeLimits other) {
    return new Problem(level, k, other, job);
  }
}
