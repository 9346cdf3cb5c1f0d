package elli.search;

import elli.graph.Rows;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Moves single nodes to their best clusters, and looks again where something has changed. */
final class Moves {
  private final Clusters clusters;
  private final Level level;
  private final double inertia;
  private final int[] order;
  private boolean[] isStale;
  private IntPredicate mayMove = node -> true;

  /** A node moves only for a gain above {@code inertia}. */
  Moves(Clusters clusters, double inertia, SplittableRandom random) {
    this.clusters = clusters;
    this.level = clusters.level();
    this.inertia = inertia + Clusters.TIE;
    order = Shuffle.order(level.nodeCount(), Shuffle.WINDOW, random);
    isStale = new boolean[order.length];
  }

  /** Spares the scoring of nodes that may not move. */
  Moves only(IntPredicate nodes) {
    mayMove = nodes;
    return this;
  }

  /** Sweeps until hardly a node moves. True if any did. */
  boolean settle(int maxSweeps) {
    Arrays.fill(isStale, true);
    boolean hasMoved = false;
    for (int sweep = 0; sweep < maxSweeps; sweep++) {
      int moved = sweep();
      hasMoved |= moved > 0;
      if (moved > 0) {
        clusters.fit();
      }
      if (moved <= (level.isGraph() ? 0 : Settings.QUIET_SHARE * order.length)) {
        break;
      }
      if (!level.isGraph()) {
        Arrays.fill(isStale, true);
      }
    }
    return hasMoved;
  }

  /** On a large level, the neighbours of a node that moves wait for the next screening. */
  private int sweep() {
    boolean[] due = isStale;
    if (level.isLarge()) {
      screen();
      isStale = new boolean[due.length];
    }
    Offers offers = clusters.offers(0);
    Rows links = level.links();
    int moved = 0;
    int asked = 0;
    for (int node : order) {
      if (due[node]) {
        clusters.job().checkStop(asked++);
        due[node] = false;
        if (isTempted(node, offers)) {
          clusters.move(node, offers.best());
          moved++;
          for (int at = links.start(node); level.isGraph() && at < links.end(node); at++) {
            int other = links.columns()[at];
            isStale[other] |= clusters.labels()[other] != offers.best();
          }
        }
      }
    }
    return moved;
  }

  private boolean isTempted(int node, Offers offers) {
    return mayMove.test(node) && clusters.bestMove(node, offers) > inertia;
  }

  /** Finds on all threads the few nodes that a sweep may move, which leaves it little to do. */
  private void screen() {
    clusters
        .job()
        .forRanges(
            order.length,
            Shuffle.PIECE,
            (from, to, worker) -> {
              Offers offers = clusters.offers(worker);
              int[] nodes = new int[to - from];
              int count = 0;
              for (int node = from; node < to; node++) {
                nodes[count] = node;
                count += isStale[node] ? 1 : 0;
              }
              for (int i = 0, fetched = 0; i < count; i++) {
                fetched =
                    i == fetched
                        ? level.links().prefetch(nodes, i, count, clusters.labels())
                        : fetched;
                isStale[nodes[i]] = isTempted(nodes[i], offers);
              }
            });
  }
}
