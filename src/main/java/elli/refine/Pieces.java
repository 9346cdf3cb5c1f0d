package elli.refine;

import elli.graph.Components;
import elli.graph.Graph;
import elli.graph.Tally;
import elli.runtime.Job;
import java.util.Arrays;

/** The connected pieces of clusters, and how to leave each cluster only one. */
public final class Pieces {
  private Pieces() {}

  /** The pieces of a graph's clusters, numbered by their lowest node. */
  public static Groups of(Graph graph, int[] labels, Job job) {
    return of(graph.offsets(), graph.targets(), labels, new Work(job));
  }

  private static Groups of(int[] offsets, int[] targets, int[] labels, Work work) {
    int[] pieces = new int[labels.length];
    int count =
        Components.number(offsets, targets, labels, Groups.count(labels), pieces, work.job());
    work.spend(((long) Level.NODE_WORK * labels.length + offsets[labels.length]) / 2);
    return Groups.of(pieces, count);
  }

  /**
   * Each cluster keeps its largest piece, and the others join the cluster to which they have most
   * weight. A piece stays if it has over {@code largestToMove} members, or touches none that the
   * limits let it join. True if a node moved.
   */
  static boolean connect(Clusters clusters, int largestToMove, Work work) {
    Level level = clusters.level();
    Groups pieces = of(level.offsets(), level.targets(), clusters.labels(), work);
    if (pieces.count() == clusters.count()) {
      return false;
    }
    int[] sizes = level.masses().summed(pieces.of(), pieces.count()).sizes();
    boolean[] settled = largestOfEachCluster(clusters, pieces, sizes);
    Tally neighbors = new Tally(pieces.count());
    Tally links = new Tally(clusters.count());
    // A piece waits in the ring at most once, and comes back when a neighbour has settled.
    int[] ring = new int[pieces.count() + 1];
    boolean[] waiting = new boolean[pieces.count()];
    int end = 0;
    for (int piece = 0; piece < pieces.count(); piece++) {
      waiting[piece] = !settled[piece];
      ring[end] = piece;
      end += waiting[piece] ? 1 : 0;
    }
    boolean moved = false;
    for (int next = 0; next != end; next = (next + 1) % ring.length) {
      int piece = ring[next];
      waiting[piece] = false;
      level.tally(pieces, piece, neighbors, work);
      for (int i = 0; i < neighbors.size(); i++) {
        int other = neighbors.key(i);
        if (settled[other]) {
          links.add(clusters.labels()[pieces.first(other)], neighbors.sum(other));
        }
      }
      int own = clusters.labels()[pieces.first(piece)];
      int target = sizes[piece] > largestToMove ? own : target(clusters, own, sizes[piece], links);
      settled[piece] = target >= 0;
      moved |= target >= 0 && target != own;
      clusters.moveAll(pieces, piece, target >= 0 ? target : own);
      for (int i = 0; settled[piece] && i < neighbors.size(); i++) {
        int other = neighbors.key(i);
        if (!settled[other] && !waiting[other]) {
          waiting[other] = true;
          ring[end] = other;
          end = (end + 1) % ring.length;
        }
      }
      neighbors.clear();
      links.clear();
    }
    clusters.rescale();
    return moved;
  }

  private static boolean[] largestOfEachCluster(Clusters clusters, Groups pieces, int[] sizes) {
    int[] largest = new int[clusters.count()];
    Arrays.fill(largest, -1);
    for (int piece = 0; piece < sizes.length; piece++) {
      int cluster = clusters.labels()[pieces.first(piece)];
      if (largest[cluster] < 0 || sizes[piece] > sizes[largest[cluster]]) {
        largest[cluster] = piece;
      }
    }
    boolean[] marked = new boolean[sizes.length];
    Arrays.stream(largest).filter(piece -> piece >= 0).forEach(piece -> marked[piece] = true);
    return marked;
  }

  /** The linked cluster of most weight that may have the piece, or -1. */
  private static int target(Clusters clusters, int own, int size, Tally links) {
    boolean canLeave = clusters.size(own) - size >= clusters.limits().minSize();
    int best = -1;
    for (int i = 0; i < links.size(); i++) {
      int cluster = links.key(i);
      if ((cluster == own || (canLeave && clusters.hasRoom(cluster, size)))
          && (best < 0 || links.sum(cluster) > links.sum(best))) {
        best = cluster;
      }
    }
    return best;
  }
}
