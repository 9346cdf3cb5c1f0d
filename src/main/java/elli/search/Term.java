package elli.search;

import elli.dense.Block;
import elli.graph.Rows;
import elli.runtime.Job;
import org.jspecify.annotations.Nullable;

/**
 * One kind of data about some nodes, as a part of the cost. It is immutable, and gives the same
 * bits at any thread count.
 */
public interface Term {
  /** Which clusters can suit a node. */
  enum Scope {
    /** Those that it is linked to. The links are the data, and clusters are connected. */
    LINKED,
    /** Those with which it shares something. The links are a sample of what is shared. */
    SHARED,
    /** Any. */
    ANY
  }

  Scope scope();

  /**
   * Whether it counts in nats, as a description's length does. Otherwise labels cost nothing beside
   * it, and a cluster need not be connected.
   */
  default boolean isDescription() {
    return true;
  }

  /** About the numbers that scoring every node reads. */
  long work();

  /**
   * The statistics of a partition.
   *
   * @param labels each node's cluster. The array shows every later move
   * @param capacity above every label. Some clusters may be empty
   */
  Statistics open(int[] labels, int capacity, Job job);

  /** The term whose nodes are groups of these. A partition of the groups saves the same nats. */
  Term contract(Contraction groups);

  /** The term of some of the members, as if there were no others. Null if it says nothing. */
  @Nullable Term restrict(Restriction members);

  /**
   * A point for each member, such that those of a cluster point the same way. It may be rough, and
   * takes a few dozen readings. Null if the term offers no start.
   */
  default @Nullable Block sketch(Job job) {
    return null;
  }

  /** The least share of the members that tells their clusters about as well as all of them do. */
  default double sampleShare() {
    return 1;
  }

  /** The links that are all its data, if it is a graph that could be clustered by itself. */
  default @Nullable Rows links() {
    return null;
  }

  /** This term for a cost that has no other. */
  default Term alone() {
    return this;
  }

  /** Whether it may deny a border. */
  default boolean judgesBorders() {
    return false;
  }

  /**
   * Whether a group of members may be parted from some others, where the count is free. A term can
   * deny that, whatever the nats say.
   */
  default boolean allowsBorder(int[] group, int[] others) {
    return true;
  }

  /** Whether this term alone can make some members a cluster, where the count is free. */
  default boolean supports(int[] group) {
    return true;
  }
}
