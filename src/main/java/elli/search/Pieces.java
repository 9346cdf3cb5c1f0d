package elli.search;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Tally;
import java.util.Arrays;

/** Leaves each cluster of a graph in one piece. */
final class Pieces {
  private Pieces() {}

  /**
   * Each cluster keeps its largest piece, and the others join the cluster to which they have most
   * weight. A piece stays if it is larger than {@code largestToMove}, or touches none that the
   * limits let it join. True if a node moved.
   */
  static boolean connect(Clusters clusters, double largestToMove) {
    Level level = clusters.level();
    int[] numbers = level.wantsConnected() ? level.pieces(clusters.labels(), clusters.job()) : null;
    if (numbers == null || Groups.count(numbers) == clusters.count()) {
      return false;
    }
    Groups pieces = Groups.of(numbers);
    double[] sizes = pieces.sums(level.sizes());
    int[] labels = pieces.lift(clusters.labels());
    boolean[] isSettled = largestOfEach(labels, sizes, clusters.capacity());
    Tally neighbors = new Tally(pieces.count());
    Tally links = new Tally(clusters.capacity());
    // A piece waits in the ring at most once, and comes back when a neighbour has settled.
    int[] ring = new int[pieces.count() + 1];
    boolean[] isWaiting = new boolean[pieces.count()];
    int end = 0;
    for (int piece = 0; piece < pieces.count(); piece++) {
      isWaiting[piece] = !isSettled[piece];
      ring[end] = piece;
      end += isWaiting[piece] ? 1 : 0;
    }
    boolean hasMoved = false;
    for (int next = 0; next != end; next = (next + 1) % ring.length) {
      clusters.job().checkStop(next);
      int piece = ring[next];
      int[] nodes = pieces.nodes(piece);
      isWaiting[piece] = false;
      tally(level.links(), nodes, numbers, neighbors);
      for (int i = 0; i < neighbors.size(); i++) {
        if (isSettled[neighbors.key(i)]) {
          links.add(labels[neighbors.key(i)], neighbors.sum(neighbors.key(i)));
        }
      }
      int own = labels[piece];
      int target = sizes[piece] > largestToMove ? own : target(clusters, own, sizes[piece], links);
      isSettled[piece] = target >= 0;
      if (target >= 0 && target != own) {
        hasMoved = true;
        labels[piece] = target;
        Arrays.stream(nodes).forEach(node -> clusters.move(node, target));
      }
      for (int i = 0; isSettled[piece] && i < neighbors.size(); i++) {
        int other = neighbors.key(i);
        if (!isSettled[other] && !isWaiting[other]) {
          isWaiting[other] = true;
          ring[end] = other;
          end = (end + 1) % ring.length;
        }
      }
      neighbors.clear();
      links.clear();
    }
    clusters.fit();
    return hasMoved;
  }

  private static void tally(Rows links, int[] nodes, int[] pieces, Tally sums) {
    for (int node : nodes) {
      links.tally(node, pieces, sums);
    }
  }

  private static boolean[] largestOfEach(int[] labels, double[] sizes, int capacity) {
    int[] largest = new int[capacity];
    Arrays.fill(largest, -1);
    for (int piece = 0; piece < sizes.length; piece++) {
      if (largest[labels[piece]] < 0 || sizes[piece] > sizes[largest[labels[piece]]]) {
        largest[labels[piece]] = piece;
      }
    }
    boolean[] isLargest = new boolean[sizes.length];
    Arrays.stream(largest).filter(piece -> piece >= 0).forEach(piece -> isLargest[piece] = true);
    return isLargest;
  }

  /** The linked cluster of most weight that may have the piece, or -1. */
  private static int target(Clusters clusters, int own, double size, Tally links) {
    SizeLimits limits = clusters.limits();
    boolean canLeave = clusters.size(own) - size >= limits.minSize();
    int best = -1;
    for (int i = 0; i < links.size(); i++) {
      int cluster = links.key(i);
      if ((cluster == own || (canLeave && clusters.size(cluster) + size <= limits.maxSize()))
          && (best < 0 || links.sum(cluster) > links.sum(best))) {
        best = cluster;
      }
    }
    return best;
  }
}
