package elli.tools.bench.vectors;

import static elli.tools.bench.common.Table.format;
import static elli.tools.bench.vectors.VectorSet.NEIGHBORS;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.kernel.Kernel;
import elli.kernel.Kernels;
import elli.neighbors.NearestNeighbors;
import elli.neighbors.SearchMethod;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.tools.bench.common.PythonScript;
import elli.tools.bench.common.Table;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The approximate search beside hnswlib and faiss, each tuned to its recall. */
record SearchRace(String python, int threads) {
  /**
   * About this many nodes measure every contender's recall. They are not the search's own sample.
   */
  private static final int SAMPLE = 1000;

  private record Timed(PropertyGraph graph, double seconds) {}

  void run(List<VectorSet> sets, Path folder, PrintWriter out) {
    Table table =
        new Table(folder, "search", out, "set", "search", "recall", "seconds", "speed-up");
    sets.forEach(set -> run(set, table));
  }

  private void run(VectorSet set, Table table) {
    float[][] vectors = set.images().unitVectors();
    List<Timed> own = Kernels.available().stream().map(kernel -> second(vectors, kernel)).toList();
    int stride = Math.max(1, set.size() / SAMPLE);
    String shape =
        set.size() + "," + vectors[0].length + "," + NEIGHBORS + "," + stride + "," + threads;
    List<List<String>> lines =
        new PythonScript(python, "/elli/tools/bench/vectors/peers.py", threads)
            .run(
                shape,
                in -> {
                  set.images().writeLevels(in);
                  writeLists(own.get(0).graph(), stride, in);
                });
    List<List<String>> peers = lines.subList(1, lines.size());
    double quickest = peers.stream().mapToDouble(peer -> number(peer, 1)).min().orElseThrow();
    for (List<String> peer : peers) {
      table.add(
          set.name(),
          peer.get(0),
          format(number(peer, 2), 3),
          format(number(peer, 1), 1),
          format(quickest / number(peer, 1), 1));
    }
    for (int i = 0; i < own.size(); i++) {
      double seconds = own.get(i).seconds();
      String name = "ELLI, " + Kernels.available().get(i).name() + " kernel";
      table.add(
          set.name(),
          name,
          format(number(lines.get(0), 0), 3),
          format(seconds, 1),
          format(quickest / seconds, 1));
    }
  }

  private static double number(List<String> fields, int index) {
    return Double.parseDouble(fields.get(index));
  }

  /** The second of two searches, when the JIT has compiled the kernel. */
  private Timed second(float[][] vectors, Kernel kernel) {
    try (Job job = new Job(threads, kernel, Monitor.NONE)) {
      search(vectors, job);
      long start = System.nanoTime();
      PropertyGraph graph = search(vectors, job);
      return new Timed(graph, (System.nanoTime() - start) / 1e9);
    }
  }

  private static PropertyGraph search(float[][] vectors, Job job) {
    return NearestNeighbors.search(
            vectors.clone(), VectorSet.options(SearchMethod.APPROXIMATE), job)
        .graph();
  }

  /** A node's list is its heaviest edges. A copy has none, and counts as having found nothing. */
  private static void writeLists(PropertyGraph found, int stride, DataOutputStream in)
      throws IOException {
    Graph graph = found.graph();
    for (int node = 0; node < graph.nodeCount(); node += stride) {
      List<Integer> entries =
          IntStream.range(graph.offsets()[node], graph.offsets()[node + 1])
              .boxed()
              .sorted(Comparator.comparingDouble(entry -> -graph.weight(entry)))
              .toList();
      for (int place = 0; place < NEIGHBORS; place++) {
        in.writeInt(place < entries.size() ? graph.targets()[entries.get(place)] : -1);
      }
    }
  }
}
