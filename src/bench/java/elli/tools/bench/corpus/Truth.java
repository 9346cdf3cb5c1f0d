package elli.tools.bench.corpus;

import elli.graph.Groups;
import elli.quality.Agreement;
import elli.quality.Overlaps;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/**
 * Published groups, which may overlap and leave nodes out, and how well clusters match them. In the
 * clusters, -1 is a node without one.
 *
 * @param groups the nodes of each
 * @param hasNoise whether the last of them is the published noise
 */
public record Truth(List<int[]> groups, int nodeCount, boolean hasNoise) {
  /** A found group must have so many nodes to count against the result. */
  private static final int SMALLEST_FOUND = 3;

  /** The k that a user who knew the classes would give. */
  public int classCount() {
    return groups.size() - (hasNoise ? 1 : 0);
  }

  /** The groups without the noise, which is the last. */
  List<int[]> classGroups() {
    return groups.subList(0, classCount());
  }

  /** Each node's group, or -1. */
  private int[] classes() {
    int[] classes = new int[nodeCount];
    Arrays.fill(classes, -1);
    for (int group = 0; group < groups.size(); group++) {
      for (int node : groups.get(group)) {
        classes[node] = group;
      }
    }
    return classes;
  }

  /** The nodes without a cluster are one more group. */
  private static int[] shifted(int[] clusters) {
    return Arrays.stream(clusters).map(cluster -> cluster + 1).toArray();
  }

  public double nmi(int[] clusters, Job job) {
    return Agreement.of(shifted(clusters), classes(), job).nmi();
  }

  /** Mutual information, adjusted for chance (Vinh, Epps and Bailey 2010). */
  public double ami(int[] clusters, Job job) {
    int[] classes = classes();
    int[] labelled = IntStream.range(0, nodeCount).filter(node -> classes[node] >= 0).toArray();
    int[] found = Groups.renumbered(Groups.pick(shifted(clusters), labelled));
    int[] known = Groups.renumbered(Groups.pick(classes, labelled));
    int n = labelled.length;
    int[] rows = Groups.sizes(found, Groups.count(found));
    int[] columns = Groups.sizes(known, Groups.count(known));
    double mean = (entropy(rows, n) + entropy(columns, n)) / 2;
    double mutual = 2 * mean - entropy(Overlaps.of(found, known, job).counts(), n);
    double expected = expectedInformation(rows, columns, n);
    return (mutual - expected) / (mean - expected);
  }

  private static double entropy(int[] sizes, double n) {
    return Arrays.stream(sizes).filter(s -> s > 0).mapToDouble(s -> s / n * Math.log(n / s)).sum();
  }

  private static double expectedInformation(int[] rows, int[] columns, int n) {
    double[] logs = IntStream.rangeClosed(0, n).mapToDouble(i -> Gamma.logGamma(i + 1.0)).toArray();
    double sum = 0;
    for (int a : rows) {
      for (int b : columns) {
        double fixed = logs[a] + logs[b] + logs[n - a] + logs[n - b] - logs[n];
        for (int both = Math.max(1, a + b - n); both <= Math.min(a, b); both++) {
          double log =
              fixed - logs[both] - logs[a - both] - logs[b - both] - logs[n - a - b + both];
          sum += log < -30 ? 0 : Math.exp(log) * both / n * Math.log((double) n * both / a / b);
        }
      }
    }
    return sum;
  }

  /**
   * The mean of two means: each distinct published group's best F1 with a found one, and the
   * reverse for the found ones of three nodes or more that touch a published one.
   */
  public double groupF1(int[] clusters) {
    int[] sizes = Groups.sizes(clusters, Groups.count(clusters));
    double[] ofFound = new double[sizes.length];
    int[] shared = new int[sizes.length];
    List<List<Integer>> distinct =
        groups.stream().map(g -> Arrays.stream(g).sorted().boxed().toList()).distinct().toList();
    double published = 0;
    for (List<Integer> group : distinct) {
      int[] touched = group.stream().mapToInt(node -> clusters[node]).filter(c -> c >= 0).toArray();
      Arrays.stream(touched).forEach(cluster -> shared[cluster]++);
      double best = 0;
      for (int cluster : touched) {
        double f1 = 2.0 * shared[cluster] / (group.size() + sizes[cluster]);
        best = Math.max(best, f1);
        ofFound[cluster] = Math.max(ofFound[cluster], f1);
        shared[cluster] = 0;
      }
      published += best / distinct.size();
    }
    double found =
        IntStream.range(0, sizes.length)
            .filter(cluster -> sizes[cluster] >= SMALLEST_FOUND && ofFound[cluster] > 0)
            .mapToDouble(cluster -> ofFound[cluster])
            .average()
            .orElse(0);
    return (published + found) / 2;
  }
}
