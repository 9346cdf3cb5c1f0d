package elli.traits;

import elli.quality.Scores;

/**
 * The clusters to describe.
 *
 * @param of each node's cluster, negative for none; only the members' are read
 * @param representatives a member of each cluster
 */
public record Membership(int[] of, Scores scores, int[] representatives) {
  int count() {
    return representatives.length;
  }

  int size(int cluster) {
    return scores.sizes()[cluster];
  }
}
