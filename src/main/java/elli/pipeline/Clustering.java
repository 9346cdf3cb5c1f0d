package elli.pipeline;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The result of {@code Elli.cluster}. Nodes are numbered as in the graph that was passed in. */
public interface Clustering {
  /** All nodes, those set aside included. */
  int nodeCount();

  /** The k clusters, by rising id. */
  List<Cluster> clusters();

  /** The node's cluster, or null if it was set aside. */
  @Nullable Cluster clusterOf(int node);

  /** The cosine between the node and its representative; NaN if it was set aside. */
  double affinity(int node);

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

  /** The bottom k+1 eigenvalues of the operator that was embedded. */
  List<Double> eigenvalues();

  /** False if the eigensolver missed its tolerance; the clusters must then not be relied on. */
  boolean didConverge();

  List<String> warnings();

  /** Figures about the run, as strings, longs, doubles, booleans and maps of these. */
  Map<String, Object> diagnostics();
}
