package elli.refine;

/**
 * The clusters that nodes had before.
 *
 * @param clusters each node's, or -1
 * @param binding whether a node that has one must stay in it
 */
record Homes(int[] clusters, boolean binding) {
  boolean pins(int node) {
    return binding && clusters[node] >= 0;
  }
}
