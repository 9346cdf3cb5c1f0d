package elli.source;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.graph.GraphBuilder;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/**
 * A graph computed in Cypher. Its nodes are those that {@code nodeLabels} or {@code nodes} select,
 * and without either the ends of the pairs.
 */
final class PairSource extends StoredSource {
  private static final String SOURCE = "source";
  private static final String TARGET = "target";
  private static final String WEIGHT = "weight";
  private static final List<String> FIELDS = List.of(SOURCE, TARGET, WEIGHT);

  private final List<?> pairs;
  private @Nullable NodeIds nodes;

  private record Pair(long source, long target, double weight) {}

  PairSource(Transaction transaction, Config config) {
    super(transaction, config);
    this.pairs = config.get(Keys.PAIRS);
  }

  private boolean isSelected() {
    return selection.isListed() || !selection.labels().isEmpty();
  }

  @Override
  public Extent extent(Job job) {
    if (isSelected()) {
      Store.Range count = withStore(store -> selection.count(store, job));
      return new Extent(new Size(count.least(), 0, true), size(count.most()));
    }
    // The ends take a small part of what Neo4j already holds for the list itself.
    return new Extent(size(nodes(job).count()), size(nodes(job).count()));
  }

  @Override
  public NodeIds sample(Job job) {
    return isSelected() ? super.sample(job) : nodes(job);
  }

  private Size size(long nodeCount) {
    return new Size(nodeCount, pairs.size(), true);
  }

  @Override
  public long peakBytes(Size size) {
    return GraphBuilder.peakBytes(size.nodes(), size.relationships(), true);
  }

  private NodeIds nodes(Job job) {
    if (nodes == null) {
      nodes = isSelected() ? selection.ids(job) : ends(job);
    }
    return nodes;
  }

  private NodeIds ends(Job job) {
    long[] ends = new long[2 * pairs.size()];
    for (int at = 0; at < pairs.size(); at++) {
      job.checkStop();
      Pair pair = parse(at);
      ends[2 * at] = pair.source();
      ends[2 * at + 1] = pair.target();
    }
    return NodeIds.of(ends);
  }

  @Override
  public Projection read(Job job, Consumer<Size> growth) {
    return job.stage(
        STAGE,
        () -> {
          NodeIds ids = nodes(job);
          growth.accept(size(ids.count()));
          GraphBuilder builder = new GraphBuilder(ids.count(), config.get(Keys.AGGREGATION));
          long count = 0;
          for (int at = 0; at < pairs.size(); at++) {
            job.checkStop();
            Pair pair = parse(at);
            int source = ids.indexOf(pair.source());
            int target = ids.indexOf(pair.target());
            if (source >= 0 && target >= 0) {
              builder.add(source, target, pair.weight());
              count++;
            }
          }
          return new Projection(builder.build(job), ids, count, "pairs");
        });
  }

  private Pair parse(int at) {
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
    return new Pair(end(pair, SOURCE, at), end(pair, TARGET, at), weight(pair, at));
  }

  private long end(Map<?, ?> pair, String field, int at) {
    return NodeIds.idOf(
        selection.resolve(pair.get(field), () -> "`pairs[" + at + "]." + field + "`"));
  }

  /** A pair without the key is unweighted; a null is a property that the query did not find. */
  private double weight(Map<?, ?> pair, int at) {
    Object weight = pair.get(WEIGHT);
    if (weight == null) {
      Double fallback = config.find(Keys.DEFAULT_WEIGHT);
      weight = pair.containsKey(WEIGHT) ? fallback : Objects.requireNonNullElse(fallback, 1.0);
    }
    if (!(weight instanceof Number number && CypherValues.isWeight(number))) {
      throw Weights.invalid("`pairs[" + at + "]`", WEIGHT, weight);
    }
    return number.doubleValue();
  }
}
