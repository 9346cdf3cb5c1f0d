package elli.graph;

import elli.runtime.Job;
import java.util.Arrays;

/**
 * A graph's connected components, numbered by their lowest node.
 *
 * @param of each node's component
 * @param sizes each component's number of nodes
 * @param volumes each component's sum of degrees
 */
public record Components(int[] of, int[] sizes, double[] volumes) {
  private static final int STOP_INTERVAL = 1024;

  /** Finds the components by breadth-first search, which ends once every node has been seen. */
  public static Components find(Graph graph, Job job) {
    int n = graph.nodeCount();
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    int[] of = new int[n];
    Arrays.fill(of, -1);
    int[] queue = new int[n];
    int count = 0;
    int tail = 0;
    for (int root = 0; tail < n; root++) {
      if (of[root] >= 0) {
        continue;
      }
      of[root] = count;
      queue[tail++] = root;
      for (int head = tail - 1; head < tail && tail < n; head++) {
        if (head % STOP_INTERVAL == 0) {
          job.checkStop();
        }
        for (int entry = offsets[queue[head]], end = offsets[queue[head] + 1];
            entry < end;
            entry++) {
          if (of[targets[entry]] < 0) {
            of[targets[entry]] = count;
            queue[tail++] = targets[entry];
          }
        }
      }
      count++;
    }
    int[] sizes = new int[count];
    double[] volumes = new double[count];
    for (int node = 0; node < n; node++) {
      sizes[of[node]]++;
      volumes[of[node]] += graph.degree(node);
    }
    return new Components(of, sizes, volumes);
  }

  public int count() {
    return sizes.length;
  }
}
