package elli.model;

import elli.graph.Components;
import elli.graph.Spreading;
import elli.quality.Overlaps;
import elli.refine.Evidence;
import elli.refine.Groups;
import elli.refine.Refinement;
import elli.refine.SizeLimits;
import java.util.Arrays;

/** Carries earlier clusters over to a graph that has changed. */
final class Resumption {
  /** The nats that each moved member must save, where clusters merge and others split. */
  private static final double NATS_PER_MOVE = 1;

  /** A cluster this near a limit may have been shaped by it, and not by the graph. */
  private static final double NEAR_LIMIT = 0.9;

  /**
   * A piece that has lost its link to its cluster joins another if it has at most this share of all
   * nodes, or this many. A larger one keeps its id: one lost edge should not move it.
   */
  private static final double PIECE_SHARE = 0.001;

  private static final int MIN_PIECE = 3;

  private Resumption() {}

  /** Gives each node without a cluster that of its neighbours, or else the lightest. */
  static int[] fill(SizedGraph graph, int[] earlier) {
    int[] labels = earlier.clone();
    int count = Groups.count(earlier);
    Spreading.spread(graph.graph(), labels, count, 0, graph.job());
    return Arrays.stream(labels).allMatch(label -> label >= 0)
        ? labels
        : Packing.join(Components.find(graph.graph(), graph.job()), labels, count, graph.job());
  }

  /** Merges or splits clusters until there are k, and leaves the others as they are. */
  static int[] resize(SizedGraph graph, Evidence evidence, int[] labels, int k, SizeLimits limits) {
    int count = Groups.count(labels);
    if (count >= k) {
      return count == k ? labels : evidence.merge(labels, k, limits);
    }
    Splits splits = new Splits(graph.scaledAs(evidence), labels, limits);
    splits.growTo(k);
    return splits.labels();
  }

  /** Merges clusters that have grown together, if as many others have fallen apart. */
  static int[] exchange(SizedGraph graph, Evidence evidence, int[] labels, SizeLimits limits) {
    int k = Groups.count(labels);
    if (Arrays.stream(graph.sizesOf(labels, k)).anyMatch(size -> isNearLimit(size, limits))) {
      return labels;
    }
    int[] merged = evidence.withoutUnpaid(labels, k, limits);
    if (Groups.count(merged) == k) {
      return labels;
    }
    SizeLimits parts = graph.withoutSmall(limits, k);
    Splits splits = new Splits(graph.scaledAs(evidence), labels, parts);
    int paying = splits.payingCount(NATS_PER_MOVE);
    if (paying == 0) {
      return labels;
    }
    Splits regrown = splits.after(evidence.withoutUnpaid(labels, paying, limits));
    regrown.growTo(k);
    int[] exchanged = regrown.labels();
    double gain = evidence.of(exchanged) - evidence.of(labels);
    return gain > NATS_PER_MOVE * moved(graph, labels, exchanged) ? exchanged : labels;
  }

  private static boolean isNearLimit(int size, SizeLimits limits) {
    return size >= NEAR_LIMIT * limits.maxSize()
        || (limits.minSize() > 1 && NEAR_LIMIT * size <= limits.minSize());
  }

  /** About the nodes that change their id: those outside each cluster's largest overlap. */
  private static int moved(SizedGraph graph, int[] before, int[] after) {
    return Math.max(outsideLargest(graph, before, after), outsideLargest(graph, after, before));
  }

  private static int outsideLargest(SizedGraph graph, int[] rows, int[] columns) {
    Overlaps table = Overlaps.of(rows, columns, graph.job());
    int outside = rows.length;
    for (int row = 0; row < table.rowCount(); row++) {
      outside -= table.counts()[table.largestCell(row)];
    }
    return outside;
  }

  /** Lets the new nodes find their place, and the others leave theirs for a clear gain. */
  static int[] settle(Refinement refinement, int[] labels, int[] earlier, SizeLimits limits) {
    int[] homes = new int[labels.length];
    Arrays.setAll(homes, node -> earlier[node] < 0 ? -1 : labels[node]);
    return refinement.settle(
        labels, homes, limits, Math.max(MIN_PIECE, (int) (PIECE_SHARE * labels.length)));
  }
}
