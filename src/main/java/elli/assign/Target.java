package elli.assign;

import elli.source.Link;
import elli.source.LocalGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToIntFunction;

/** The member that is being placed, and the way to its surroundings. */
final class Target {
  /** Of more relationships of one type, a sample speaks for the target. */
  static final int MOST_RELATIONSHIPS = 10_000;

  final long node;

  /** The cluster whose figures have it; -1 if none has. */
  final int own;

  final LocalGraph graph;
  private final LongToIntFunction clusters;
  private final Map<Long, List<Link>> links = new HashMap<>();

  Target(long node, int own, LocalGraph graph, LongToIntFunction clusters) {
    this.node = node;
    this.own = own;
    this.graph = graph;
    this.clusters = clusters;
  }

  List<Link> links() {
    return links(node);
  }

  /** Those of any node, which are read once. */
  List<Link> links(long from) {
    return links.computeIfAbsent(from, unread -> graph.links(from, MOST_RELATIONSHIPS).listed());
  }

  /** The present cluster at the other end of a link; -1 for none, and for the target itself. */
  int cluster(Link link) {
    return link.isMember() && link.node() != node ? clusters.applyAsInt(link.node()) : -1;
  }
}
