package elli.graph;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Nodes in numbered groups, looked up both ways.
 *
 * @param of each node's group
 * @param starts group {@code g} is {@code members[starts[g]]} up to {@code members[starts[g + 1]]}
 */
public record Groups(int[] of, int[] starts, int[] members) {
  /** Labels that are this many times as high as they are many would not pay for a table. */
  private static final int SPARSE = 64;

  /** The groups of labels from 0 up. */
  public static Groups of(int[] labels) {
    return of(labels, count(labels));
  }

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

  /** A copy that is numbered from 0 by first use. A negative label becomes -1. */
  public static int[] renumbered(int[] labels) {
    if (count(labels) / SPARSE > labels.length) {
      int[] sorted = Arrays.stream(labels).sorted().toArray();
      return renumbered(
          Arrays.stream(labels).map(l -> l < 0 ? l : Arrays.binarySearch(sorted, l)).toArray());
    }
    int[] numbers = new int[count(labels)];
    int[] copy = new int[labels.length];
    int count = 0;
    for (int node = 0; node < labels.length; node++) {
      int label = labels[node];
      if (label >= 0 && numbers[label] == 0) {
        numbers[label] = ++count;
      }
      copy[node] = label < 0 ? -1 : numbers[label] - 1;
    }
    return copy;
  }

  /** Labels, from 0 by first use, that two nodes share where they do in both partitions. */
  public static int[] intersection(int[] one, int[] other) {
    int[] firsts = new int[count(other)];
    Arrays.fill(firsts, -1);
    int[] labels = new int[one.length];
    for (int node : of(one).members) {
      if (firsts[other[node]] < 0 || one[firsts[other[node]]] != one[node]) {
        firsts[other[node]] = node;
      }
      labels[node] = firsts[other[node]];
    }
    return renumbered(labels);
  }

  /**
   * Labels, from 0 by first use, that two nodes share where a chain of shared labels in either
   * partition joins them. A negative label in the second joins nobody.
   */
  public static int[] union(int[] one, int[] other) {
    int[] parents = singletons(count(one));
    int[] firsts = new int[count(other)];
    Arrays.fill(firsts, -1);
    for (int node = 0; node < one.length; node++) {
      if (other[node] >= 0) {
        firsts[other[node]] = firsts[other[node]] < 0 ? one[node] : firsts[other[node]];
        Components.join(parents, firsts[other[node]], one[node]);
      }
    }
    return renumbered(Arrays.stream(one).map(label -> Components.root(parents, label)).toArray());
  }

  /** One more than the highest label. */
  public static int count(int[] labels) {
    int highest = -1;
    for (int label : labels) {
      highest = Math.max(highest, label);
    }
    return highest + 1;
  }

  /** Labels that put each node in a group by itself. */
  public static int[] singletons(int count) {
    int[] labels = new int[count];
    Arrays.setAll(labels, node -> node);
    return labels;
  }

  /** The labels of some nodes, or of the groups that nodes belong to. A negative index gives -1. */
  public static int[] pick(int[] labels, int[] indices) {
    int[] picked = new int[indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = indices[i] < 0 ? -1 : labels[indices[i]];
    }
    return picked;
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

  /** The sum of the nodes' values for each label below k. A negative label counts for none. */
  public static double[] sums(int[] labels, int k, double[] values) {
    double[] sums = new double[k];
    for (int node = 0; node < labels.length; node++) {
      if (labels[node] >= 0) {
        sums[labels[node]] += values[node];
      }
    }
    return sums;
  }

  /** The indices of the values from the highest down, the lower index first among equals. */
  public static int[] byFalling(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(index -> -values[index]))
        .mapToInt(index -> index)
        .toArray();
  }

  /** The sum of each group's values. */
  public double[] sums(double[] values) {
    return sums(of, count(), values);
  }

  /** The label of each group, whose nodes all share it. */
  public int[] lift(int[] labels) {
    int[] lifted = new int[count()];
    Arrays.setAll(lifted, group -> labels[first(group)]);
    return lifted;
  }

  /** Each group as a subset. Together they take one number for each node. */
  public List<Subset> subsets() {
    int[] ranks = new int[members.length];
    for (int rank = 0; rank < members.length; rank++) {
      ranks[members[rank]] = rank;
    }
    return IntStream.range(0, count())
        .mapToObj(group -> new Subset(nodes(group), ranks, starts[group]))
        .toList();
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

  /** The group's lowest node. */
  public int first(int group) {
    return members[starts[group]];
  }
}
