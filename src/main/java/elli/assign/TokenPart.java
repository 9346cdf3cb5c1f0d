package elli.assign;

import elli.graph.Rows;
import elli.graph.Tokens;
import elli.source.Coding;
import elli.source.NodeIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A category, a list of tags or a text.
 *
 * @param counts reads a target's, by their columns
 * @param holdings a row for each column, with the count of each cluster
 * @param readerBytes the heap that {@code counts} holds
 */
record TokenPart(
    Function<Target, Map<Integer, Double>> counts, ItemScale scale, Rows holdings, long readerBytes)
    implements Part {
  /** {@code link} says whether they join their holders as links do. */
  static TokenPart of(Tokens tokens, Coding coding, double importance, boolean link, Basis basis) {
    return of(
        tokens,
        target -> coding.counts(target.graph, target.node),
        coding.bytes(),
        importance,
        link,
        basis);
  }

  /** The connecting nodes that members are against, which are the columns of these tokens. */
  static TokenPart ofNegative(
      Tokens tokens, NodeIds connecting, double importance, boolean link, Basis basis) {
    Function<Target, Map<Integer, Double>> reader =
        target -> {
          Map<Integer, Double> counts = new TreeMap<>();
          target.links().stream()
              .filter(each -> each.weight() < 0 && connecting.indexOf(each.node()) >= 0)
              .forEach(each -> counts.put(connecting.indexOf(each.node()), 1.0));
          return counts;
        };
    return of(tokens, reader, NodeIds.bytes(connecting.count()), importance, link, basis);
  }

  private static TokenPart of(
      Tokens tokens,
      Function<Target, Map<Integer, Double>> reader,
      long bytes,
      double importance,
      boolean link,
      Basis basis) {
    ItemScale.Fit fit = ItemScale.Fit.of(tokens.counts(), importance, basis);
    return new TokenPart(
        reader,
        fit.adopt(link, basis),
        fit.holdings(item -> item, tokens.counts().columnCount(), basis),
        bytes);
  }

  @Override
  public void score(Target target, Ballot ballot) {
    List<ItemScale.Held> items = new ArrayList<>();
    counts
        .apply(target)
        .forEach((item, count) -> items.add(new ItemScale.Held(count, holdings, item, true)));
    scale.score(items, target, ballot);
  }

  @Override
  public long bytes() {
    return readerBytes + scale.bytes() + Rows.bytes(holdings.rowCount(), holdings.entryCount());
  }
}
