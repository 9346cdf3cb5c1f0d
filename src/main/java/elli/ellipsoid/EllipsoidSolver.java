package elli.ellipsoid;

import elli.dense.Block;
import elli.grouping.Points;
import elli.grouping.Ranking;
import elli.grouping.Spa;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ellipsoid through its dual: maximize {@code log det Σ u p pᵀ - Σ u} over {@code u ≥ 0}.
 *
 * <p>It starts from SPA's k points and takes projected Newton steps on a small working set, which
 * it refills with points outside the current ellipsoid. Most steps look only at a watch list of the
 * outermost points; the optimality conditions are verified for all points before it stops.
 */
final class EllipsoidSolver {
  /** Far above the few dozen steps that it takes; a bound for points that rounding defeats. */
  private static final int MAX_STEPS = 500;

  private static final int MAX_POLISHING_STEPS = 8;

  /** The start looks at about one point in this many. */
  private static final int START_SHARE = 256;

  /** The watch list holds at most about one point in this many. */
  private static final int WATCH_SHARE = 16;

  /** A point leaves the watch list when it lies this many roots of the violation inside. */
  private static final double WATCH_DEPTH = 2;

  /**
   * A Newton step at best halves a large violation. Past this one, moving half the weight evenly
   * onto the working set is faster.
   */
  private static final double FAR = 16;

  /** A step maximizes its model to this share of the current violation. */
  private static final double STEP_ACCURACY = 0.02;

  /** All points are measured again when the watch list's violation has shrunk by this factor. */
  private static final double WATCH_PROGRESS = 0.03;

  /** The objective is self-concordant, so a full step with less ascent than this is a gain. */
  private static final double SAFE_ASCENT = 0.1;

  /** Armijo's share of the predicted gain that a longer step must deliver. */
  private static final double SUFFICIENT_GAIN = 1e-3;

  private static final double SHORTEST_STEP = 1e-6;

  private final Block points;
  private final Job job;
  private final int k;
  private int steps;
  private int polishingSteps;

  EllipsoidSolver(Block points, Job job) {
    this.points = points;
    this.job = job;
    this.k = points.columns();
  }

  static long peakBytes(long nodes, int k) {
    long cells = Math.min(nodes, 2L * k * k);
    long step = NewtonStep.peakBytes(workingSetSize(nodes, k), k);
    long design = 32L * k * (k + 2) + Points.productBytes(nodes, k);
    return 44 * nodes + 24L * k * k + Math.max(80 * cells, Math.max(step, design));
  }

  /** The Hessian is this size squared. A larger support takes turns in the working set. */
  static int workingSetSize(long nodes, int k) {
    return (int) Math.min(nodes, Math.min(4096, Math.min(k * (k + 5L) / 2 + 16, 256 + 8L * k)));
  }

  Ellipsoid solve() {
    Design design = start();
    Screen screen = new Screen(points, job);
    double foreseen = 0;
    while (true) {
      Leverages leverages = screen.measure(design);
      double violation = leverages.violation();
      if (isFinal(violation)) {
        return new Ellipsoid(leverages.active(), design.support(), design.weights(), violation);
      }
      // A watch list that held the worst point is trusted to the end.
      double target = violation <= foreseen ? 0 : violation * Math.min(WATCH_PROGRESS, violation);
      int[] watched = leverages.outermost(1, Math.max(points.rows() / WATCH_SHARE, 16 * k));
      while (violation > target && !isFinal(violation)) {
        steps++;
        polishingSteps += violation <= Ellipsoid.ACCEPTABLE ? 1 : 0;
        int[] working = leverages.workingSet(2 * k + 16, workingSetSize(points.rows(), k));
        design = step(design, working, violation);
        watched = Leverages.union(watched, design.support());
        leverages = new Leverages(points, watched, design, job);
        violation = leverages.violation();
        watched = leverages.outermost(WATCH_DEPTH * Math.sqrt(violation), watched.length);
      }
      foreseen = violation;
    }
  }

  private boolean isFinal(double violation) {
    double aim = polishingSteps < MAX_POLISHING_STEPS ? Ellipsoid.TOLERANCE : Ellipsoid.ACCEPTABLE;
    return violation <= aim || steps >= MAX_STEPS;
  }

  /** SPA's choice among the longest points and a sample of the others, if these span the space. */
  private Design start() {
    int[] all = Ranking.all(points.rows());
    int size = Math.min(all.length, Math.max(all.length / START_SHARE, 2 * k + 64));
    int[] sample = new int[size];
    Arrays.setAll(sample, i -> (int) ((long) i * all.length / size));
    int[] longest = Ranking.top(Points.squaredNorms(points, all, job), size);
    double[] ones = new double[k];
    Arrays.fill(ones, 1);
    for (int[] candidates : List.of(Leverages.union(sample, longest), all)) {
      Design design = Design.of(points, Spa.select(points, candidates, job), ones, job);
      if (design != null) {
        return design;
      }
    }
    throw new IllegalArgumentException("The points do not span " + k + " dimensions.");
  }

  private Design step(Design design, int[] working, double violation) {
    if (violation > FAR) {
      double[] even = new double[working.length];
      Arrays.fill(even, (double) k / working.length);
      Design next = blend(design, working, even, 0.5);
      if (next != null && next.objective() > design.objective()) {
        return next;
      }
    }
    NewtonStep.Result step =
        new NewtonStep(points, working, design, job)
            .maximize(STEP_ACCURACY * Math.min(1, violation), job);
    for (double length = 1; length > SHORTEST_STEP; length /= 2) {
      Design next = blend(design, working, step.weights(), length);
      double required = design.objective() + SUFFICIENT_GAIN * length * step.ascent();
      if (next != null && (step.ascent() < SAFE_ASCENT || next.objective() >= required)) {
        return next;
      }
    }
    steps = MAX_STEPS;
    return design;
  }

  /** The design this far along the way to the working set's new weights. */
  private @Nullable Design blend(Design design, int[] working, double[] goal, double length) {
    int[] rows = Leverages.union(design.support(), working);
    double[] weights = new double[rows.length];
    int size = 0;
    for (int row : rows) {
      int at = Arrays.binarySearch(working, row);
      double weight = design.weight(row);
      weights[size] = at < 0 ? weight : (1 - length) * weight + length * goal[at];
      if (weights[size] > 0) {
        rows[size++] = row;
      }
    }
    return Design.of(points, Arrays.copyOf(rows, size), Arrays.copyOf(weights, size), job);
  }
}
