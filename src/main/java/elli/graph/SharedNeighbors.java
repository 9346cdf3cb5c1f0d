package elli.graph;

import elli.runtime.Job;
import java.util.stream.IntStream;

/**
 * Weighs the edges of a nearest-neighbour graph by the neighbours that their ends share (Jarvis and
 * Patrick 1973). All its edges are about equally short, but one across a border closes few
 * triangles.
 */
public final class SharedNeighbors {
  /** Longer lists gain nothing from the count, whose time grows with their square. */
  private static final int MAX_MEAN_DEGREE = 50;

  private static final int NODES_PER_PIECE = 256;

  private SharedNeighbors() {}

  /**
   * The heap that {@link #weigh} takes, with its result and a copy of a part of that.
   *
   * @param mostEntries two for each listed neighbour. The graph has at least half as many
   */
  public static long peakBytes(long nodes, long mostEntries) {
    if (mostEntries / 2 > MAX_MEAN_DEGREE * nodes) {
      return 0;
    }
    long entries = Math.min(mostEntries, MAX_MEAN_DEGREE * nodes);
    long marks = (long) Runtime.getRuntime().availableProcessors() * nodes;
    return marks + Double.BYTES * (entries + 2 * nodes) + Graph.bytes(nodes, entries, true);
  }

  /** The graph with each weight times the root of one more than the shared neighbours. */
  public static Graph weigh(Graph graph, Job job) {
    if (graph.entryCount() > (long) MAX_MEAN_DEGREE * graph.nodeCount()) {
      return graph;
    }
    double[] weights = new double[graph.entryCount()];
    byte[][] marks = new byte[job.threads()][graph.nodeCount()];
    job.forRanges(
        graph.nodeCount(),
        NODES_PER_PIECE,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            mark(graph, node, marks[worker], 1);
            weighEdges(graph, node, marks[worker], weights);
            mark(graph, node, marks[worker], 0);
          }
        });
    double[] loops = IntStream.range(0, graph.nodeCount()).mapToDouble(graph::loop).toArray();
    return new Graph(graph.offsets(), graph.targets(), weights, loops, job);
  }

  private static void mark(Graph graph, int node, byte[] marks, int value) {
    for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
      marks[graph.targets()[entry]] = (byte) value;
    }
  }

  /** The end with the longer row weighs an edge for both, so that a hub's row is read once. */
  private static void weighEdges(Graph graph, int node, byte[] marks, double[] weights) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    int length = offsets[node + 1] - offsets[node];
    for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
      int other = targets[entry];
      int shorter = length - (offsets[other + 1] - offsets[other]);
      if (shorter > 0 || (shorter == 0 && other < node)) {
        int shared = 0;
        int back = entry;
        for (int at = offsets[other]; at < offsets[other + 1]; at++) {
          shared += marks[targets[at]];
          back = targets[at] == node ? at : back;
        }
        weights[entry] = graph.weight(entry) * Math.sqrt(1 + shared);
        weights[back] = weights[entry];
      }
    }
  }
}
