package elli.source;

import elli.neighbors.Metric;
import elli.runtime.Job;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a store holds at and around single nodes. Unlike a {@link Store}'s, these reads take a time
 * that does not grow with the graph. It only fetches, and {@link LocalGraph} has the rules.
 */
public interface Vicinity {
  /** Takes the relationships of one node. */
  @FunctionalInterface
  interface Visitor {
    /**
     * @param weight what {@link Weights.Rule#weigh} gave, and not NaN
     * @param standsFor 1, or more for one of a sample
     */
    void visit(long other, String type, double weight, double standsFor);
  }

  /** Finds the nodes whose vectors are near a given one, without looking at all. */
  @FunctionalInterface
  interface VectorIndex {
    /** Up to {@code count} for each label. */
    long[] near(float[] vector, int count);
  }

  /** The node's labels; null if it does not exist. */
  @Nullable List<String> labels(long node);

  /** Null if the node lacks the property. A point is a {@link elli.config.Point}. */
  @Nullable Object value(long node, String property);

  /**
   * Visits the node's relationships that their rule's {@link Sieve} admits, and whose other end is
   * wanted. Where it has more than {@code limit} of one type and direction, it visits a sample of
   * those.
   */
  void relationships(
      long node, Store.Filter filter, int limit, LongPredicate isWanted, Job job, Visitor visitor);

  /** An index that has every node of these labels, under this metric; null if there is none. */
  @Nullable VectorIndex vectorIndex(
      List<String> labels, String property, Metric metric, int length);
}
