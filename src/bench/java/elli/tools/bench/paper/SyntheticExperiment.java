package elli.tools.bench.paper;

import elli.dense.Block;
import elli.ellipsoid.Ellipsoid;
import elli.grouping.CosineAssignment;
import elli.grouping.KMeans;
import elli.grouping.Spa;
import elli.runtime.Job;
import elli.synthetic.BlockGraph;
import elli.tools.bench.common.Table;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Section 6.1 on one set of block sizes: the maximum conductance of ELLI, of KSC and of the planted
 * blocks, as δ goes from 0 to 2.
 */
record SyntheticExperiment(String name, int[] sizes, int trials) {
  static final long GRAPH_SEED = 0;

  /** The result at one δ. */
  record Row(double delta, double bound, double elli, DoubleSummaryStatistics ksc) {
    double lead() {
      return ksc.getAverage() - elli;
    }
  }

  static SyntheticExperiment balanced(int blocks, int size, int trials) {
    return new SyntheticExperiment(
        "balanced", IntStream.range(0, blocks).map(block -> size).toArray(), trials);
  }

  /** Three blocks of size {@code large}, and {@code smallBlocks} of a twentieth of that. */
  static SyntheticExperiment unbalanced(int large, int smallBlocks, int trials) {
    int[] sizes =
        IntStream.range(0, 3 + smallBlocks).map(b -> b < 3 ? large : large / 20).toArray();
    return new SyntheticExperiment("unbalanced", sizes, trials);
  }

  /** Measures {@code steps + 1} evenly spaced values of δ into a table. */
  List<Row> sweep(int steps, Path folder, PrintWriter out, Job job) {
    Table table =
        new Table(folder, name, out, "delta", "bound", "ELLI", "KSC mean", "KSC best", "KSC worst");
    List<Row> rows = new ArrayList<>();
    for (int step = 0; step <= steps; step++) {
      Row row = measure(BlockGraph.MAX_DELTA * step / steps, job);
      rows.add(row);
      table.add(
          Table.format(row.delta(), 1),
          Table.format(row.bound(), 5),
          Table.format(row.elli(), 5),
          Table.format(row.ksc().getAverage(), 5),
          Table.format(row.ksc().getMin(), 5),
          Table.format(row.ksc().getMax(), 5));
    }
    return rows;
  }

  void plot(List<Row> rows, Path folder) {
    String title = sizes.length + " " + name + " blocks, " + Arrays.stream(sizes).sum() + " nodes";
    new Plot<>(title, "δ", "maximum conductance", rows, Row::delta)
        .line("ELLI", Row::elli)
        .line("KSC, mean of " + trials, row -> row.ksc().getAverage())
        .guide("δ/(c+δ)", Row::bound)
        .save(folder.resolve(name + ".png"));
    new Plot<>(title, "δ", "maximum conductance", rows, Row::delta)
        .line("mean of KSC minus ELLI", Row::lead)
        .guide("equal", row -> 0)
        .save(folder.resolve(name + "-difference.png"));
  }

  /** Runs ELLI, and then every trial of KSC on the same embedding. */
  Row measure(double delta, Job job) {
    BlockGraph blocks = new BlockGraph(sizes, delta, GRAPH_SEED);
    DenseLaplacian matrix = new DenseLaplacian(blocks, job);
    double[] degrees = matrix.degrees();
    Block points = matrix.embed(sizes.length);
    int[] representatives = Spa.select(points, Ellipsoid.enclosing(points, job).active(), job);
    int[] elli = CosineAssignment.assign(points, representatives, job).labels();
    for (int node = 0; node < points.rows(); node++) {
      double root = Math.sqrt(degrees[node]);
      points.setRow(node, Arrays.stream(points.row(node)).map(value -> value / root).toArray());
    }
    double[] ksc = new double[trials];
    job.forEach(
        trials,
        (trial, worker) -> {
          int[] labels = KMeans.partition(points, trial, 1, job).labels();
          ksc[trial] = maxConductance(blocks, degrees, labels);
        });
    return new Row(
        delta,
        blocks.maxConductance(job),
        maxConductance(blocks, degrees, elli),
        Arrays.stream(ksc).summaryStatistics());
  }

  /** A cut is a volume less the pairs inside, and those are few beside the whole matrix. */
  private static double maxConductance(BlockGraph blocks, double[] degrees, int[] labels) {
    double max = 0;
    for (int cluster = 0; cluster < blocks.blockCount(); cluster++) {
      int label = cluster;
      int[] members = IntStream.range(0, labels.length).filter(v -> labels[v] == label).toArray();
      double volume = 0;
      double inside = 0;
      for (int i = 0; i < members.length; i++) {
        volume += degrees[members[i]];
        for (int j = 0; j < i; j++) {
          inside += blocks.weight(members[i], members[j]);
        }
      }
      max = Math.max(max, 1 - 2 * inside / volume);
    }
    return max;
  }
}
