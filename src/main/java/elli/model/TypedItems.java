package elli.model;

import elli.graph.EdgeTypes;
import elli.graph.Graph;
import java.util.Arrays;

/** Numbers the items of a walk: a connecting node is one for each group of types that it has. */
final class TypedItems {
  private final int[] masks;
  private final int[] firsts;
  private final int[] nodes;
  private final int count;

  TypedItems(Graph graph, int members, TypeGroups groups) {
    masks = new int[groups.count() == 1 ? 0 : graph.nodeCount() - members];
    firsts = new int[masks.length + 1];
    for (int node = 0; node < masks.length; node++) {
      int own = node;
      EdgeTypes.Visitor marking = (type, share) -> masks[own] |= 1 << groups.of()[type];
      for (int at = graph.offsets()[members + node];
          at < graph.offsets()[members + node + 1];
          at++) {
        graph.types().forEach(at, marking);
      }
      // A node without relationships is an item too, so that there are no fewer items than nodes.
      masks[node] = Math.max(1, masks[node]);
      firsts[node + 1] = firsts[node] + Integer.bitCount(masks[node]);
    }
    nodes = new int[firsts[masks.length]];
    for (int node = 0; node < masks.length; node++) {
      Arrays.fill(nodes, firsts[node], firsts[node + 1], node);
    }
    count = areNodes() ? graph.nodeCount() - members : nodes.length;
  }

  /** Whether there is one group, so that each node is one item. */
  boolean areNodes() {
    return masks.length == 0;
  }

  int count() {
    return count;
  }

  /** Connecting nodes are numbered from 0 here. */
  int of(int node, int group) {
    return areNodes() ? node : firsts[node] + Integer.bitCount(masks[node] & ((1 << group) - 1));
  }

  int node(int item) {
    return areNodes() ? item : nodes[item];
  }

  int group(int item) {
    int mask = areNodes() ? 1 : masks[nodes[item]];
    for (int before = areNodes() ? 0 : item - firsts[nodes[item]]; before > 0; before--) {
      mask &= mask - 1;
    }
    return Integer.numberOfTrailingZeros(mask);
  }
}
