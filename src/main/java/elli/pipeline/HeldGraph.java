package elli.pipeline;

import elli.graph.Components;
import elli.graph.EdgeTypes;
import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The caller's graph, held as the selected components and the rest. Nothing refers to the whole
 * once it is split, so setting nodes aside does not leave two copies beside the eigensolver.
 */
final class HeldGraph {
  /** Whole components: node i of {@code graph} is {@code nodes[i]}, and the nodes ascend. */
  private record Part(int[] nodes, Graph graph) {
    static Part of(Graph whole, int[] nodes, Job job) {
      return new Part(nodes, whole.induced(nodes, job));
    }
  }

  private final Components components;
  private final Job job;
  private Part selected;
  private Part rest;

  HeldGraph(Graph graph, Components components, Job job) {
    this.components = components;
    this.job = job;
    selected = Part.of(graph, IntStream.range(0, graph.nodeCount()).toArray(), job);
    rest = empty();
  }

  /** The subgraph of these nodes, which ascend and make up whole components. */
  Graph select(int[] nodes) {
    if (Arrays.equals(nodes, selected.nodes())) {
      // The caller keeps its list, so holding that one saves a copy.
      selected = new Part(nodes, selected.graph());
    } else {
      join();
      Graph whole = selected.graph();
      BitSet others = new BitSet();
      others.set(0, whole.nodeCount());
      Arrays.stream(nodes).forEach(others::clear);
      rest = Part.of(whole, others.stream().toArray(), job);
      selected = Part.of(whole, nodes, job);
    }
    return selected.graph();
  }

  private Part empty() {
    return new Part(new int[0], new Graph(new int[1], new int[0], null, new double[0], job));
  }

  /** Makes the whole graph the selected part again. */
  private void join() {
    if (rest.nodes().length == 0) {
      return;
    }
    int n = components.of().length;
    Part[] parts = {selected, rest};
    int[] offsets = new int[n + 1];
    double[] loops = new double[n];
    for (Part part : parts) {
      for (int i = 0; i < part.nodes().length; i++) {
        offsets[part.nodes()[i] + 1] = part.graph().offsets()[i + 1] - part.graph().offsets()[i];
        loops[part.nodes()[i]] = part.graph().loop(i);
      }
    }
    for (int node = 0; node < n; node++) {
      offsets[node + 1] += offsets[node];
    }
    int[] targets = new int[offsets[n]];
    double[] weights = selected.graph().weights() == null ? null : new double[offsets[n]];
    EdgeTypes types = selected.graph().types();
    int[] codes = types.codes() == null ? null : new int[offsets[n]];
    for (Part part : parts) {
      int[] starts = part.graph().offsets();
      int[] own = part.graph().types().codes();
      job.forRanges(
          part.nodes().length,
          Job.GRAIN,
          (from, to, worker) -> {
            for (int i = from; i < to; i++) {
              int at = offsets[part.nodes()[i]];
              if (own != null && codes != null) {
                System.arraycopy(own, starts[i], codes, at, starts[i + 1] - starts[i]);
              }
              for (int entry = starts[i]; entry < starts[i + 1]; entry++, at++) {
                targets[at] = part.nodes()[part.graph().targets()[entry]];
                if (weights != null) {
                  weights[at] = part.graph().weight(entry);
                }
              }
            }
          });
    }
    selected =
        new Part(
            IntStream.range(0, n).toArray(),
            new Graph(offsets, targets, weights, loops, types.with(codes), job));
    rest = empty();
  }
}
