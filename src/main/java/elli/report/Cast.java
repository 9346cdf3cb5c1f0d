package elli.report;

import elli.graph.Graph;
import elli.traits.Caption;
import elli.traits.Profiler;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The nodes that a page mentions, numbered as they first appear. */
final class Cast {
  private final Map<Integer, Integer> positions = new LinkedHashMap<>();

  int position(int node) {
    return positions.computeIfAbsent(node, unseen -> positions.size());
  }

  List<Integer> positions(List<Integer> nodes) {
    return nodes.stream().map(this::position).toList();
  }

  /**
   * For each node: its caption, cluster, degree and label, and whether it only connects. The labels
   * of those that only have an id are added to {@code unnamed}.
   */
  List<Object> data(Roster roster, Profiler profiler, Texts texts, Set<String> unnamed) {
    Graph graph = roster.graph();
    int members = roster.communities().input().memberCount();
    List<Object> nodes = new ArrayList<>();
    for (int node : positions.keySet()) {
      Caption caption = profiler.caption(node);
      if (caption.isId()) {
        unnamed.add(caption.label());
      }
      nodes.add(
          List.of(
              texts.whole(caption.text()),
              roster.clusterOf(node),
              graph.degree(node),
              texts.whole(caption.label()),
              node < members ? 0 : 1));
    }
    return nodes;
  }
}
