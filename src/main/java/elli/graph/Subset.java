package elli.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Some nodes, numbered from 0 in their own order.
 *
 * @param nodes in ascending order
 * @param ranks for node {@code nodes[i]}, {@code first + i}; for any other, something else
 */
public record Subset(int[] nodes, int[] ranks, int first) {
  /** Those of so many nodes that pass a test. */
  public static Subset of(int nodeCount, IntPredicate isIn) {
    int[] ranks = new int[nodeCount];
    int[] nodes = new int[nodeCount];
    int size = 0;
    for (int node = 0; node < nodeCount; node++) {
      nodes[size] = node;
      ranks[node] = isIn.test(node) ? size++ : -1;
    }
    return new Subset(Arrays.copyOf(nodes, size), ranks, 0);
  }

  public int size() {
    return nodes.length;
  }

  /** Whether it leaves no node out. */
  public boolean isAll() {
    return nodes.length == ranks.length;
  }

  /** The node's number here, or -1. */
  public int indexOf(int node) {
    int index = ranks[node] - first;
    return index >= 0 && index < nodes.length ? index : -1;
  }

  public int[] pick(int[] values) {
    return Groups.pick(values, nodes);
  }

  public double[] pick(double[] values) {
    double[] picked = new double[nodes.length];
    Arrays.setAll(picked, i -> values[nodes[i]]);
    return picked;
  }

  /** Gives these nodes their own labels, raised by {@code offset}, among those of all nodes. */
  public void put(int[] own, int offset, int[] all) {
    for (int i = 0; i < nodes.length; i++) {
      all[nodes[i]] = own[i] < 0 ? -1 : own[i] + offset;
    }
  }
}
