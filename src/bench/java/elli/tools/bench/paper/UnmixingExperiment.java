package elli.tools.bench.paper;

import static elli.tools.bench.paper.Mixtures.ENDMEMBERS;

import elli.graph.Graph;
import elli.grouping.Points;
import elli.grouping.Ranking;
import elli.neighbors.NearestNeighbors;
import elli.pipeline.Cluster;
import elli.pipeline.Elli;
import elli.pipeline.Objective;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The paper's proposal to take step 2's representatives as the endmembers of {@link Mixtures},
 * beside SPA on the raw pixels. The measure is the mean spectral angle under the best matching.
 */
record UnmixingExperiment(int pixels, int scenes, Job job) {
  private static final double[] PURITIES = {2, 10};
  private static final double[] DECIBELS = {40, 30, 20, 10};

  void run(Path folder, PrintWriter out) {
    Table table =
        new Table(
            folder,
            "unmixing",
            out,
            "purity",
            "SNR, dB",
            "SPA",
            "ELLI, 10 neighbours",
            "ELLI, 100 neighbours");
    for (double purity : PURITIES) {
      for (double decibels : DECIBELS) {
        List<Mixtures> drawn =
            IntStream.range(0, scenes)
                .mapToObj(seed -> Mixtures.draw(pixels, purity, decibels, seed))
                .toList();
        table.add(
            Table.format(purity, 0),
            Table.format(decibels, 0),
            meanAngle(drawn, UnmixingExperiment::spa),
            meanAngle(drawn, scene -> representatives(scene, 10)),
            meanAngle(drawn, scene -> representatives(scene, 100)));
      }
    }
  }

  private static String meanAngle(List<Mixtures> drawn, Function<Mixtures, int[]> method) {
    return Table.format(
        drawn.stream()
            .mapToDouble(scene -> angle(scene, method.apply(scene)))
            .average()
            .orElseThrow(),
        1);
  }

  int[] representatives(Mixtures scene, int neighbors) {
    float[][] vectors =
        Arrays.stream(scene.pixels()).map(NearestNeighbors::toUnit).toArray(float[][]::new);
    Graph graph = NearestNeighbors.graph(vectors, neighbors, job);
    Options options = Options.clusters(ENDMEMBERS).objective(Objective.PAPER).build();
    return Elli.cluster(graph, options, job).clusters().stream()
        .mapToInt(Cluster::representative)
        .toArray();
  }

  /**
   * The plugin's SPA takes as many points as they have dimensions; this stops at the endmembers.
   */
  static int[] spa(Mixtures scene) {
    double[][] residuals =
        Arrays.stream(scene.pixels()).map(double[]::clone).toArray(double[][]::new);
    int[] picks = new int[ENDMEMBERS];
    for (int pick = 0; pick < picks.length; pick++) {
      picks[pick] =
          Ranking.top(Arrays.stream(residuals).mapToDouble(x -> Points.dot(x, x)).toArray(), 1)[0];
      double[] taken = residuals[picks[pick]].clone();
      double square = Points.dot(taken, taken);
      for (double[] residual : residuals) {
        Points.addScaled(residual, -Points.dot(residual, taken) / square, taken, 0, taken.length);
      }
    }
    return picks;
  }

  /** In degrees. */
  static double angle(Mixtures scene, int[] picks) {
    return Math.toDegrees(leastSum(scene, picks, 0, 0)) / ENDMEMBERS;
  }

  /** The least sum of angles for the picks from {@code first} on, without the endmembers used. */
  private static double leastSum(Mixtures scene, int[] picks, int first, int used) {
    if (first == picks.length) {
      return 0;
    }
    double[] pixel = scene.pixels()[picks[first]];
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < ENDMEMBERS; i++) {
      if ((used & (1 << i)) == 0) {
        double[] truth = scene.endmembers()[i];
        double cosine =
            Points.dot(pixel, truth)
                / Math.sqrt(Points.dot(pixel, pixel) * Points.dot(truth, truth));
        least =
            Math.min(
                least,
                Math.acos(Math.min(1, cosine))
                    + leastSum(scene, picks, first + 1, used | (1 << i)));
      }
    }
    return least;
  }
}
