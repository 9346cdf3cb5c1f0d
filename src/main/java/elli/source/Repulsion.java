package elli.source;

import elli.graph.Graph;
import elli.graph.Groups;
import elli.graph.MemberData;
import elli.graph.Rows;
import elli.graph.Tokens;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** What {@code negativeWeights: 'repel'} makes of the negative relationships. */
final class Repulsion {
  private Repulsion() {}

  /**
   * Those between members keep them apart. One to a connecting node is something that members can
   * have in common, as a vote against the same bill is.
   *
   * @param graph the negative edges by their size, the members being the first nodes
   */
  static MemberData added(
      MemberData data, Graph graph, int members, Job job, Consumer<String> warn) {
    Rows negative =
        new Rows(graph.offsets(), graph.targets(), null, graph.nodeCount())
            .reweighted((node, entry) -> graph.weight(entry), job);
    int[] all = Groups.singletons(members);
    Rows between = negative.select(all, node -> node < members ? node : -1, members, job);
    Rows against = negative.select(all, node -> node - members, negative.rowCount() - members, job);
    long unused = ((long) negative.entryCount() - between.entryCount()) / 2 - against.entryCount();
    if (unused > 0) {
      warn.accept(
          String.format(
              Locale.ROOT,
              "Left out %,d negative edges between connecting nodes. Only those of selected nodes"
                  + " count.",
              unused));
    }
    List<Tokens> tokens = new ArrayList<>(data.tokens());
    if (against.entryCount() > 0) {
      Rows once = new Rows(against.offsets(), against.columns(), null, against.columnCount());
      tokens.add(new Tokens(Tokens.NEGATIVE, Tokens.Kind.TAGS, once));
    }
    return new MemberData(tokens, between.entryCount() > 0 ? between : null, data.weights());
  }
}
