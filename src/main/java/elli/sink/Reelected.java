package elli.sink;

import elli.pipeline.Amended;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.pipeline.Share;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A clustering in which some clusters have another representative.
 *
 * @param replaced those clusters, by id
 */
record Reelected(Clustering computed, Map<Long, Cluster> replaced) implements Amended {
  @Override
  public List<Cluster> clusters() {
    return computed.clusters().stream().map(this::current).toList();
  }

  @Override
  public @Nullable Cluster clusterOf(int node) {
    Cluster cluster = computed.clusterOf(node);
    return cluster == null ? null : current(cluster);
  }

  private Cluster current(Cluster cluster) {
    return replaced.isEmpty() ? cluster : replaced.getOrDefault(cluster.id(), cluster);
  }

  @Override
  public int nodeCount() {
    return computed.nodeCount();
  }

  @Override
  public long @Nullable [] path(int node) {
    return computed.path(node);
  }

  @Override
  public @Nullable Long movedCount() {
    return computed.movedCount();
  }

  @Override
  public double affinity(int node) {
    return computed.affinity(node);
  }

  @Override
  public double confidence(int node) {
    return computed.confidence(node);
  }

  @Override
  public @Nullable List<Share> memberships(int node) {
    return computed.memberships(node);
  }

  @Override
  public double outlierScore(int node) {
    return computed.outlierScore(node);
  }

  @Override
  public double @Nullable [] embedding(int node) {
    return computed.embedding(node);
  }

  @Override
  public int componentCount() {
    return computed.componentCount();
  }

  @Override
  public int unassignedCount() {
    return computed.unassignedCount();
  }

  @Override
  public double maxConductance() {
    return computed.maxConductance();
  }

  @Override
  public double meanConductance() {
    return computed.meanConductance();
  }

  @Override
  public double modularity() {
    return computed.modularity();
  }

  @Override
  public List<String> warnings() {
    return computed.warnings();
  }
}
