package elli.refine;

import elli.graph.NodeHeap;
import elli.graph.Tally;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;

/**
 * Improves a partition by moving single nodes: greedily, and in short local searches that pass
 * through worse states and roll back to the best one (Fiduccia and Mattheyses 1982; Sanders and
 * Schulz 2011). No cluster is ever emptied. The work is at most a fixed multiple of the level's
 * size.
 */
final class NodeMoves {
  private static final int MAX_SWEEPS = 8;

  /** In a large level, a faint start takes longer to spread. */
  private static final int MAX_LARGE_SWEEPS = 24;

  /** A search gives up after reading this many average rows without a gain. */
  private static final int PATIENCE = 30;

  /** The searches of a level may read it once, and do the work of this many searches besides. */
  private static final int MIN_SEARCHES = 20;

  /** They end early after so many in a row have found nothing. */
  private static final int MAX_FAILURES = 300;

  /** A search starts only from a node with this share of its weight leaving its cluster. */
  private static final double SEED_SHARE = 0.24;

  /** Clusters that cost under this share of the mean are not worth a search. */
  private static final double NEGLIGIBLE = 0.01;

  private static final int MAX_SEARCH_MOVES = 1024;
  private static final int SCREEN_GRAIN = 256;

  private final SplittableRandom random;
  private final Work work;
  private final BestMove best;
  private final NodeHeap heap;
  private final int[] order;
  private final boolean[] stale;
  private final boolean[] locked;
  private final int[] movedNodes = new int[MAX_SEARCH_MOVES];
  private final int[] movedFrom = new int[MAX_SEARCH_MOVES];

  NodeMoves(int nodeCount, NodeHeap heap, SplittableRandom random, Work work) {
    this.random = random;
    this.work = work;
    best = new BestMove(new Tally(nodeCount), work);
    this.heap = heap;
    order = new int[nodeCount];
    stale = new boolean[nodeCount];
    locked = new boolean[nodeCount];
  }

  /**
   * Makes improving moves, and looks again at the neighbours of the nodes that moved. True if any
   * did.
   */
  boolean descend(Clusters clusters) {
    return descend(clusters, Integer.MAX_VALUE);
  }

  /** The same, in so many sweeps at most. */
  boolean descend(Clusters clusters, int most) {
    Level level = clusters.level();
    int count = level.nodeCount();
    Shuffle.fill(order, count, Shuffle.WINDOW, random);
    Arrays.fill(stale, 0, count, true);
    boolean moved = true;
    int sweeps = Math.min(most, level.isLarge() ? MAX_LARGE_SWEEPS : MAX_SWEEPS);
    int sweep = 0;
    for (; moved && sweep < sweeps; sweep++) {
      moved = false;
      work.spend(count / 2);
      if (level.isLarge()) {
        screen(clusters);
      }
      for (int i = 0; i < count; i++) {
        int node = order[i];
        if (!stale[node] || clusters.isSettled(node)) {
          continue;
        }
        stale[node] = false;
        if (clusters.improves(best.change(clusters, node))) {
          clusters.move(node, best.target());
          moved = true;
          for (int entry = level.offsets()[node]; entry < level.offsets()[node + 1]; entry++) {
            stale[level.targets()[entry]] = true;
          }
        }
      }
      clusters.rescale();
    }
    return sweep > 1;
  }

  /** Finds on all threads the few nodes that a sweep may move, which leaves it little to do. */
  private void screen(Clusters clusters) {
    Tallies tallies = new Tallies(clusters.count(), work.job());
    LongAdder spent = new LongAdder();
    work.job()
        .forRanges(
            clusters.level().nodeCount(),
            SCREEN_GRAIN,
            (from, to, worker) -> {
              Work own = new Work(work.job());
              BestMove move = new BestMove(tallies.of(worker), own);
              for (int node = from; node < to; node++) {
                stale[node] =
                    stale[node]
                        && !clusters.isSettled(node)
                        && clusters.improves(move.change(clusters, node));
              }
              spent.add(own.spent());
            });
    work.spend(spent.sum());
  }

  /** Starts searches from boundary nodes, in the order of the {@link #descend} just before. */
  void searchLocally(Clusters clusters) {
    Level level = clusters.level();
    int count = level.nodeCount();
    long patience = PATIENCE * level.work() / count;
    long limit = work.spent() + level.work() + MIN_SEARCHES * patience;
    double negligible = NEGLIGIBLE * Math.abs(clusters.totalCost()) / clusters.count();
    Arrays.fill(stale, 0, count, true);
    int start = random.nextInt(count);
    for (int i = 0, failures = 0;
        i < count && work.spent() < limit && failures < MAX_FAILURES;
        i++) {
      int seed = order[(start + i) % count];
      if (stale[seed]
          && !clusters.isSettled(seed)
          && clusters.leaving(seed) > SEED_SHARE * level.outer()[seed]
          && best.change(clusters, seed) < Double.POSITIVE_INFINITY
          && Math.abs(clusters.cost(clusters.labels()[seed]) + clusters.cost(best.target()))
              >= negligible) {
        failures = search(clusters, seed, patience) ? 0 : failures + 1;
      }
    }
  }

  /** True if it lowered the cost. */
  private boolean search(Clusters clusters, int seed, long patience) {
    int moves = 0;
    int kept = 0;
    double sinceBest = 0;
    long deadline = work.spent() + patience;
    heap.offer(seed, 0);
    while (!heap.isEmpty() && work.spent() < deadline && moves < MAX_SEARCH_MOVES) {
      int node = heap.removeLowest();
      double change = best.change(clusters, node);
      if (change == Double.POSITIVE_INFINITY) {
        continue;
      }
      if (!heap.isEmpty() && change > heap.lowestKey()) {
        heap.offer(node, change);
        continue;
      }
      movedNodes[moves] = node;
      movedFrom[moves++] = clusters.labels()[node];
      locked[node] = true;
      stale[node] = false;
      sinceBest += clusters.move(node, best.target());
      if (clusters.isRuinous(sinceBest)) {
        break;
      }
      if (clusters.improves(sinceBest)) {
        sinceBest = 0;
        kept = moves;
        deadline = work.spent() + patience;
      }
      offerNeighbors(clusters, node, patience);
    }
    heap.clear();
    while (moves-- > 0) {
      locked[movedNodes[moves]] = false;
      if (moves >= kept) {
        clusters.move(movedNodes[moves], movedFrom[moves]);
      }
    }
    return kept > 0;
  }

  /** Queues the neighbours at the best that following the node could bring them. Hubs are left. */
  private void offerNeighbors(Clusters clusters, int node, long patience) {
    Level level = clusters.level();
    int cluster = clusters.labels()[node];
    for (int entry = level.offsets()[node]; entry < level.offsets()[node + 1]; entry++) {
      int next = level.targets()[entry];
      if (clusters.labels()[next] != cluster
          && !locked[next]
          && clusters.canLeave(next)
          && clusters.hasRoom(cluster, level.size(next))
          && level.work(next) < patience) {
        heap.offer(
            next,
            clusters.leaveChange(next)
                + clusters.joinChange(next, cluster, clusters.leaving(next)));
      }
    }
    work.spend(3L * level.work(node));
  }
}
