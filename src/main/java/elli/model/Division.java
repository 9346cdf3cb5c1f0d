package elli.model;

import elli.quality.Structure;
import elli.refine.Evidence;
import elli.refine.Groups;
import elli.refine.Sweep;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** What a {@linkplain Sweep#glance glance} at each cluster alone finds inside it. */
final class Division {
  /** More than two of three even communities, which a rough sweep can leave joined. */
  private static final double MOST = 0.75;

  private final SizedGraph graph;
  private final Groups clusters;

  /** Each node's cluster inside its own. */
  private final int[] inner;

  private final boolean[] isSeen;
  private final boolean[] isDivided;

  /** The nodes of the clusters seen that have any evidence of inner ones, be it by chance. */
  private final AtomicLong inDoubt = new AtomicLong();

  Division(SizedGraph graph, int[] labels) {
    this.graph = graph;
    clusters = Groups.of(labels, Groups.count(labels));
    inner = new int[labels.length];
    isSeen = new boolean[clusters.count()];
    isDivided = new boolean[clusters.count()];
  }

  /** Whether the clusters of most nodes have any evidence of inner ones. */
  boolean doubtsMost() {
    long most = (long) Math.ceil(MOST * inner.length);
    glanceUntil(most);
    return inDoubt.get() >= most;
  }

  /** The nodes of each cluster whose inner ones beat chance. */
  List<int[]> parts() {
    glanceUntil(Long.MAX_VALUE);
    return IntStream.range(0, clusters.count())
        .filter(c -> isDivided[c])
        .mapToObj(clusters::nodes)
        .toList();
  }

  /** Each node's cluster, once the {@link #parts} are divided. */
  int[] labels() {
    glanceUntil(Long.MAX_VALUE);
    return Groups.intersection(clusters.of(), inner);
  }

  private void glanceUntil(long enough) {
    graph
        .job()
        .forEach(
            clusters.count(),
            (cluster, worker) -> {
              if (!isSeen[cluster] && inDoubt.get() < enough) {
                glanceAt(cluster);
              }
            });
  }

  private void glanceAt(int cluster) {
    isSeen[cluster] = true;
    int[] nodes = clusters.nodes(cluster);
    Evidence part = graph.induced(nodes).evidence().sceptical();
    int[] own = Sweep.glance(part);
    if (Groups.count(own) > 1) {
      inDoubt.addAndGet(nodes.length);
      isDivided[cluster] = part.structure(own) != Structure.NONE;
      for (int i = 0; isDivided[cluster] && i < nodes.length; i++) {
        inner[nodes[i]] = own[i];
      }
    }
  }
}
