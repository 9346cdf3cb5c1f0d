package elli.tools.bench.paper;

import elli.dense.Block;
import elli.graph.Graph;
import elli.grouping.KMeans;
import elli.grouping.Partition;
import elli.quality.Agreement;
import elli.quality.Scores;
import elli.runtime.Job;
import elli.spectral.SolverSettings;
import elli.spectral.Spectral;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The baselines of section 6.2 on one neighbour graph: many trials each of KSC and GNMF. */
record ImageBaselines(Images images, Graph graph, int trials) {
  private static final int GNMF_ITERATIONS = 100;

  /** KSC, with one embedding for all trials. */
  Trials ksc(Job job) {
    long start = System.nanoTime();
    Block points =
        Spectral.embed(graph, images.classCount(), 0, SolverSettings.DEFAULT, job).points();
    return run(start, trial -> KMeans.partition(points, graph, trial, 1, job), job);
  }

  /** GNMF, with one factorization for all trials. */
  Trials gnmf(Job job) {
    long start = System.nanoTime();
    Block points =
        new Gnmf(images.pixels(), graph, images.classCount(), job).factorize(GNMF_ITERATIONS);
    return run(start, trial -> KMeans.partition(points, trial, 1, job), job);
  }

  /** A trial's time is its own and all of the shared work's, which began at {@code start}. */
  private Trials run(long start, IntFunction<Partition> grouping, Job job) {
    long shared = System.nanoTime() - start;
    List<Trials.Trial> results = new ArrayList<>();
    for (int trial = 0; trial < trials; trial++) {
      long begun = System.nanoTime();
      Partition partition = grouping.apply(trial);
      double seconds = (shared + System.nanoTime() - begun) / 1e9;
      Agreement agreement = Agreement.of(partition.labels(), images.labels(), job);
      Scores scores = Scores.of(graph, partition.labels(), partition.clusterCount(), job);
      results.add(
          new Trials.Trial(
              agreement.accuracy(), agreement.nmi(), scores.maxConductance(), seconds));
    }
    return new Trials(results);
  }
}
