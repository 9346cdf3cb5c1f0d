package elli.grouping;

/**
 * Exactly k non-empty clusters, each with one representative that is a member of it.
 *
 * @param labels each node's cluster, from 0 to k-1
 * @param representatives each cluster's representative node
 */
public record Partition(int[] labels, int[] representatives) {
  public int clusterCount() {
    return representatives.length;
  }
}
