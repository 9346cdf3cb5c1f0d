package elli.model;

import elli.quality.Structure;
import elli.refine.SizeLimits;

/**
 * Members 0 to n-1, with what is known about them and the cost that judges their partitions.
 *
 * <p>A model is made for one job, and runs its work in that job's stages. It changes no argument,
 * and its results are the same at any thread count and any scale of weights. Where it makes k
 * clusters, k is at most n, and k clusters can meet the limits.
 */
public interface Model {
  int memberCount();

  /** Finds exactly k clusters afresh: a few starts, each refined, and the one of lowest cost. */
  Fit cluster(int k, SizeLimits limits, Algorithm1 algorithm1);

  /**
   * Makes exactly k clusters from earlier ones. A member moves, and clusters merge or split, only
   * where the data speaks clearly for it or k or the limits demand it. Resuming from a result of
   * this method or of {@link #cluster} moves nobody. Clusters may be renumbered.
   *
   * @param earlier each member's cluster from 0 up without gaps, or -1; one at least has a cluster
   */
  Fit resume(int[] earlier, int k, SizeLimits limits);

  /**
   * Gives a cluster to each member that has none, and moves no other.
   *
   * @param earlier as for {@link #resume}, with exactly k clusters, which keep their numbers
   */
  Fit complete(int[] earlier, int k, SizeLimits limits);

  /**
   * For each k from 1 to {@code maxK}, at index k-1, how many nats shorter the description of the
   * data is with k clusters than with one; NaN where that was not weighed. It comes from one run,
   * which takes no longer than {@link #cluster}.
   */
  double[] evidence(int maxK);

  /**
   * How far any tool's partition stands out from chance. Time and memory stay linear, however many
   * clusters there are.
   *
   * @param labels each member's cluster, below {@code clusterCount}, or negative
   */
  Structure structure(int[] labels, int clusterCount);

  /**
   * How well each member stands for its cluster: high for a typical, central one, low for one at
   * the border or for a hub that belongs to every cluster. Only the order within a cluster counts.
   */
  double[] typicality(int[] labels, int k);

  /**
   * The model of some members, which ascend, for splitting a cluster again. They need not be
   * connected. It takes time in proportion to what they hold, not to the whole.
   */
  Model restrictedTo(int[] members);
}
