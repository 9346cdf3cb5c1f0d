package elli.tools.bench.quality;

import elli.graph.Graph;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.tools.bench.common.TimedRun;

/**
 * A run with {@code k: 'auto'}.
 *
 * @param slower its time over that of a run with the k that it takes
 */
record AutoRun(TimedRun run, double slower) {
  /** Quick runs are repeated for this long, or their times would be the JIT's. */
  private static final double LEAST_SECONDS = 3;

  /** The two runs take turns, and the fastest of each counts. */
  static AutoRun of(Graph graph, int repeats, Job job) {
    TimedRun auto = TimedRun.of(graph, Options.auto(Options.DEFAULT_MAX_K), 1, job);
    int k = auto.result().clusters().size();
    double fastestAuto = Double.POSITIVE_INFINITY;
    double fastestGiven = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int turn = 0; turn < repeats || spent < LEAST_SECONDS; turn++) {
      double given = TimedRun.of(graph, Options.clusters(k), 1, job).seconds();
      double again = TimedRun.of(graph, Options.auto(Options.DEFAULT_MAX_K), 1, job).seconds();
      fastestGiven = Math.min(fastestGiven, given);
      fastestAuto = Math.min(fastestAuto, again);
      spent += given + again;
    }
    return new AutoRun(new TimedRun(auto.result(), fastestAuto), fastestAuto / fastestGiven);
  }

  int k() {
    return run.result().clusters().size();
  }
}
