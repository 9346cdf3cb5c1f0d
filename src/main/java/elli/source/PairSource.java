package elli.source;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.model.EdgeShape;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A graph computed in Cypher. Its members are those that {@code nodeLabels} or {@code nodes}
 * select, and without either the ends of the pairs that have no label of {@code through}.
 */
final class PairSource extends EdgeSource {
  private static final String WEIGHT = "weight";
  private static final List<String> FIELDS = List.of("source", "target", WEIGHT);

  private final List<?> pairs;
  private final Weights.Rule rule;

  /** Each pair's source and then its target. */
  private long @Nullable [] ends;

  PairSource(Store store, Config config) {
    super(store, config, true);
    this.pairs = config.get(Keys.PAIRS);
    this.rule = Weights.rule("", WEIGHT, config, List.of());
  }

  @Override
  Counts count(Job job) {
    Store.Range links =
        new Store.Range(
            selected.isEverything() && selected.filter().isOpen() ? pairs.size() : 0, pairs.size());
    if (through == null && !selected.isEverything()) {
      Store.Range members = selected.count(job);
      return new Counts(members, members, links, EdgeShape.SIMPLEST);
    }
    // The ends take a small part of what Neo4j already holds for the list itself.
    NodeRoles nodes = roles(job);
    return new Counts(
        Store.Range.exactly(nodes.members().count()),
        Store.Range.exactly(nodes.all().count()),
        links,
        new EdgeShape(1, through != null));
  }

  @Override
  public NodeIds sample(Job job) {
    return selected.isEverything() ? members(job) : super.sample(job);
  }

  @Override
  public NodeIds members(Job job) {
    if (!selected.isEverything()) {
      return selected.ids(job);
    }
    NodeIds all = NodeIds.of(ends(job).clone());
    return selected
        .filter()
        .apply(
            through == null || through.isEmpty()
                ? all
                : all.without(store.having(all, through, job)),
            job);
  }

  @Override
  Border.Reader links(Job job) {
    long[] ids = ends(job);
    return (nodes, visitor) -> {
      job.checkStop();
      for (int end = 0; end < ids.length; end++) {
        int index = nodes.indexOf(ids[end]);
        if (index >= 0 && nodes.indexOf(ids[end ^ 1]) < 0) {
          visitor.visit(index, "", ids[end ^ 1]);
        }
      }
    };
  }

  private long[] ends(Job job) {
    if (ends == null) {
      List<@Nullable Object> items =
          new AbstractList<>() {
            @Override
            public @Nullable Object get(int end) {
              return pair(end / 2).get(FIELDS.get(end % 2));
            }

            @Override
            public int size() {
              return 2 * pairs.size();
            }
          };
      ends =
          store.resolve(
              items, end -> "`pairs[%s].%s`".formatted(end / 2, FIELDS.get(end % 2)), job);
    }
    return ends;
  }

  @Override
  String readEdges(NodeIds nodes, long expected, Job job, Store.RelationshipVisitor edges) {
    long[] ids = ends(job);
    for (int at = 0; at < pairs.size(); at++) {
      job.checkStop();
      double weight = weight(at);
      int source = nodes.indexOf(ids[2 * at]);
      int target = nodes.indexOf(ids[2 * at + 1]);
      if (source >= 0 && target >= 0) {
        edges.visit(source, target, weight, Keys.PAIRS.name());
      }
    }
    return "pairs";
  }

  /** Each pair under both its ends, whatever their roles. */
  Map<Long, List<Link>> byEnd(Job job) {
    long[] ids = ends(job);
    Map<Long, List<Link>> links = new HashMap<>();
    for (int end = 0; end < ids.length; end++) {
      job.checkStop(end);
      links
          .computeIfAbsent(ids[end], none -> new ArrayList<>())
          .add(new Link(ids[end ^ 1], false, Keys.PAIRS.name(), weight(end / 2)));
    }
    return links;
  }

  private Map<?, ?> pair(int at) {
    if (!(pairs.get(at) instanceof Map<?, ?> pair)) {
      throw new ElliException(
          "`pairs[%s]` must be a map of source, target and weight, but is %s."
              .formatted(at, CypherValues.describe(pairs.get(at))));
    }
    for (Object field : pair.keySet()) {
      if (!FIELDS.contains(field)) {
        throw new ElliException(
            "`pairs[%s]` has the key `%s`. A pair has only `source`, `target` and `weight`."
                .formatted(at, field));
      }
    }
    return pair;
  }

  /** A pair without the key is unweighted; a null is a property that the query did not find. */
  private double weight(int at) {
    Map<?, ?> pair = pair(at);
    double weight = rule.weigh(pair.get(WEIGHT));
    if (Double.isNaN(weight) && pair.containsKey(WEIGHT)) {
      throw rule.refusal("`pairs[" + at + "]`", pair.get(WEIGHT));
    }
    return Double.isNaN(weight) ? 1 : weight;
  }
}
