package elli.pipeline;

import elli.model.Contribution;
import elli.quality.Structure;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The result of {@code Elli.cluster}. Nodes are numbered as in the graph that was passed in. */
public interface Clustering {
  /** All members, those set aside included. */
  int nodeCount();

  /** The k clusters, by rising id. */
  List<Cluster> clusters();

  /** The node's cluster, or null if it was set aside. */
  @Nullable Cluster clusterOf(int node);

  /** How many levels of clusters there are. All else here describes the finest. */
  default int levelCount() {
    return 1;
  }

  /** The node's id at each level, the coarsest first; null if it was set aside. */
  default long @Nullable [] path(int node) {
    Cluster cluster = clusterOf(node);
    return cluster == null ? null : new long[] {cluster.id()};
  }

  /** How far the clusters stand out from chance; null if that was not weighed. */
  default @Nullable Structure structure() {
    return null;
  }

  /** Each relationship type's and each property's part of the evidence, the largest first. */
  default List<Contribution> contributions() {
    return List.of();
  }

  /** The nodes that had a seed and now have another id, or none; null without seeds. */
  default @Nullable Long movedCount() {
    return null;
  }

  /**
   * The cosine between the node and its representative; NaN if it was set aside or nothing was
   * embedded.
   */
  double affinity(int node);

  /**
   * The chance that the node belongs to its cluster rather than to another; NaN if it was set aside
   * or the options did not ask for it.
   */
  default double confidence(int node) {
    return Double.NaN;
  }

  /**
   * The node's cluster, and then each other that it is more tied to than chance explains; null
   * where it has no {@link #confidence}.
   */
  default @Nullable List<Share> memberships(int node) {
    return null;
  }

  /**
   * From 0 to 1, and above 0.5 if no cluster explains the node. NaN where it has no {@link
   * #confidence}, unless it was set aside as an outlier.
   */
  default double outlierScore(int node) {
    return Double.NaN;
  }

  /** The node's embedded point; null if it was set aside or the options did not ask for it. */
  double @Nullable [] embedding(int node);

  /** The connected components of the whole graph, each isolated node counting as one. */
  int componentCount();

  int unassignedCount();

  double maxConductance();

  double meanConductance();

  double modularity();

  /** No k-way partition has a lower maximum conductance. Null without the plain spectrum. */
  @Nullable Double conductanceLowerBound();

  /** A lower bound on the paper's Υ. Null without the plain spectrum, or if nothing is cut. */
  @Nullable Double gapRatio();

  /** The bottom k+1 eigenvalues of the operator that was embedded; empty if none was. */
  List<Double> eigenvalues();

  /** False if the eigensolver missed its tolerance; the clusters must then not be relied on. */
  boolean didConverge();

  List<String> warnings();

  /** Figures about the run, as strings, longs, doubles, booleans and maps of these. */
  Map<String, Object> diagnostics();
}
