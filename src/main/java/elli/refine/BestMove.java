package elli.refine;

import elli.graph.Tally;

/** One thread's means to price a node's moves. It changes no cluster. */
final class BestMove {
  private final Tally links;
  private final Work work;
  private int target;

  BestMove(Tally links, Work work) {
    this.links = links;
    this.work = work;
  }

  /** The lowest change in cost from moving the node to a neighbouring cluster; infinite if none. */
  double change(Clusters clusters, int node) {
    int own = clusters.labels()[node];
    double best = Double.POSITIVE_INFINITY;
    if (!clusters.canLeave(node)) {
      return best;
    }
    clusters.level().tally(node, clusters.labels(), links);
    int heaviest = links.heaviest(-1);
    for (int i = 0; i < links.size(); i++) {
      int cluster = links.key(i);
      if (cluster != own
          && !clusters.isThread(links, cluster, heaviest)
          && !clusters.prefersHome(node, links, cluster)) {
        double change = clusters.joinChange(node, cluster, links.sum(cluster));
        if (change < best) {
          best = change;
          target = cluster;
        }
      }
    }
    work.spend(clusters.level().work(node) + 2L * links.size());
    links.clear();
    return best + clusters.leaveChange(node);
  }

  /** The cluster of the last finite {@link #change}. */
  int target() {
    return target;
  }
}
