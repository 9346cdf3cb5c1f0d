package elli.refine;

import java.util.Arrays;

/**
 * Nodes in numbered groups, looked up both ways.
 *
 * @param of each node's group
 * @param starts group {@code g} is {@code members[starts[g]]} up to {@code members[starts[g + 1]]}
 */
public record Groups(int[] of, int[] starts, int[] members) {
  public static Groups of(int[] labels, int count) {
    int[] starts = new int[count + 1];
    for (int label : labels) {
      starts[label]++;
    }
    for (int group = 1; group <= count; group++) {
      starts[group] += starts[group - 1];
    }
    int[] members = new int[labels.length];
    for (int node = labels.length - 1; node >= 0; node--) {
      members[--starts[labels[node]]] = node;
    }
    return new Groups(labels, starts, members);
  }

  /** Renumbers labels below {@code bound} in place, from 0 by first use, and counts them. */
  public static int renumber(int[] labels, int bound) {
    int[] numbers = new int[bound];
    int count = 0;
    for (int node = 0; node < labels.length; node++) {
      if (numbers[labels[node]] == 0) {
        numbers[labels[node]] = ++count;
      }
      labels[node] = numbers[labels[node]] - 1;
    }
    return count;
  }

  /** Labels, from 0 by first use, that two nodes share where they do in both partitions. */
  public static int[] intersection(int[] one, int[] other) {
    Groups groups = of(one, count(one));
    int[] firsts = new int[count(other)];
    Arrays.fill(firsts, -1);
    int[] labels = new int[one.length];
    for (int node : groups.members) {
      if (firsts[other[node]] < 0 || one[firsts[other[node]]] != one[node]) {
        firsts[other[node]] = node;
      }
      labels[node] = firsts[other[node]];
    }
    renumber(labels, labels.length);
    return labels;
  }

  /** One more than the highest label. */
  public static int count(int[] labels) {
    return Arrays.stream(labels).max().orElse(-1) + 1;
  }

  /** How many nodes have each label below k. A negative label counts for none. */
  public static int[] sizes(int[] labels, int k) {
    int[] sizes = new int[k];
    for (int label : labels) {
      if (label >= 0) {
        sizes[label]++;
      }
    }
    return sizes;
  }

  /** The size of the smaller group, where each label is 0 or 1. */
  public static int smallerSide(int[] sides) {
    int ones = Arrays.stream(sides).sum();
    return Math.min(ones, sides.length - ones);
  }

  /** The group's nodes, in ascending order. */
  public int[] nodes(int group) {
    return Arrays.copyOfRange(members, starts[group], starts[group + 1]);
  }

  public int size(int group) {
    return starts[group + 1] - starts[group];
  }

  public int count() {
    return starts.length - 1;
  }

  /** One member of the group. */
  public int first(int group) {
    return members[starts[group]];
  }
}
