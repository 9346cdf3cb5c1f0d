package elli.source;

import elli.config.Config;
import elli.config.Keys;
import elli.config.VectorKeys;
import elli.graph.Feature;
import elli.graph.MemberData;
import elli.neighbors.Metric;
import elli.neighbors.NearestNeighbors;
import elli.neighbors.NeighborGraph;
import elli.neighbors.SearchOptions;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nearest-neighbour graph of a list property. Each of its edges counts as a relationship. */
final class VectorSource extends StoredSource {
  private static final int PROGRESS_INTERVAL = 1024;

  /** Under this recall the graph differs enough from the true one to say so. */
  private static final double POOR_RECALL = 0.9;

  private final String property;
  private final VectorColumn column;

  /** For the search's cost and limits, which are the same under either metric. */
  private final SearchOptions options;

  private record Rows(NodeIds nodes, float[] @Nullable [] vectors, SearchOptions options) {}

  VectorSource(Store store, Config config) {
    super(store, config);
    this.property = Names.property(store, config, Keys.VECTOR_PROPERTY);
    this.options = VectorKeys.options(config, Metric.COSINE);
    this.column = new VectorColumn(property);
  }

  @Override
  public Extent extent(Job job) {
    NodeIds some = sample(job);
    for (int i = 0; i < some.count() && column.dimensions() == 0; i++) {
      NodeIds one = NodeIds.of(new long[] {some.id(i)});
      store.readProperty(
          one,
          property,
          job,
          (index, value) -> column.numbers(value, () -> store.describe(one.id(0))));
    }
    Store.Range count = selected.count(job);
    options.requireFeasible(count.least(), dimensions());
    return new Extent(size(count.least()), size(count.most()));
  }

  private int dimensions() {
    return Math.max(1, column.dimensions());
  }

  private Size size(long nodes) {
    return new Size(nodes, (options.maxEntries(nodes) + 1) / 2, true);
  }

  @Override
  public Extent plannedExtent(Job job) {
    throw new ElliException(
        "`nodeCount` cannot be used with `vectorProperty`, whose estimate needs stored vectors."
            + " Remove it.");
  }

  @Override
  public long peakBytes(Size size) {
    return heldBytes(size) + NearestNeighbors.peakBytes(size.nodes(), dimensions(), options);
  }

  @Override
  public long heldBytes(Size size) {
    return Feature.bytes(size.nodes(), dimensions());
  }

  @Override
  public String note(Size size) {
    return column.dimensions() > 0
        ? options.cost(size.nodes(), dimensions())
        : "None of the nodes looked at has a vector, so the vectors' own memory is not counted.";
  }

  @Override
  public Projection read(Job job, Consumer<Size> growth) {
    Rows rows = job.stage(STAGE, () -> rows(selected.ids(job), job, growth));
    List<String> warnings = new ArrayList<>(selected.filter().warnings());
    warnOfMissingVectors(rows, warnings);
    NeighborGraph found = NearestNeighbors.search(rows.vectors(), rows.options(), job);
    if (found.recall() < POOR_RECALL) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The approximate search found about %.0f in 100 of the nearest neighbours: these"
                  + " vectors have little local structure. `neighborSearch: 'exact'` finds all.",
              100 * found.recall()));
    }
    return new Projection(
        found
            .graph()
            .withData(
                new MemberData(
                    List.of(), null, NodeWeights.read(store, config, rows.nodes(), job))),
        rows.nodes(),
        NodeIds.NONE,
        found.graph().graph().entryCount() / 2,
        Map.of(
            "reader",
            "vectors",
            "similarityMetric",
            rows.options().metric().name(),
            "neighborSearch",
            found.exact() ? "exact" : "approximate",
            "neighborRecall",
            found.recall()),
        warnings);
  }

  private Rows rows(NodeIds nodes, Job job, Consumer<Size> growth) {
    growth.accept(size(nodes.count()));
    VectorColumn.Values values =
        column.new Values(nodes.count(), index -> store.describe(nodes.id(index)));
    BitSet existing = new BitSet(nodes.count());
    store.readProperty(
        nodes,
        property,
        job,
        (index, value) -> {
          int known = column.dimensions();
          existing.set(index);
          values.set(index, value);
          if (column.dimensions() != known) {
            // The sample had no vector, so their length is news to the reservation.
            growth.accept(size(nodes.count()));
          }
          if (index % PROGRESS_INTERVAL == 0) {
            job.progress((double) index / nodes.count());
          }
        });
    SearchOptions chosen = VectorKeys.options(config, values.suitedMetric());
    float[] @Nullable [] vectors = values.take(chosen.metric());
    // Another transaction may have deleted some of the nodes.
    return existing.cardinality() == nodes.count()
        ? new Rows(nodes, vectors, chosen)
        : new Rows(
            nodes.filter(id -> existing.get(nodes.indexOf(id))),
            existing.stream().mapToObj(index -> vectors[index]).toArray(float[][]::new),
            chosen);
  }

  private void warnOfMissingVectors(Rows rows, List<String> warnings) {
    int count = rows.nodes().count();
    int[] missing = IntStream.range(0, count).filter(i -> rows.vectors()[i] == null).toArray();
    if (missing.length == 0) {
      return;
    }
    String fault = rows.options().metric() == Metric.COSINE ? "missing or zero" : "missing";
    if (missing.length == count) {
      throw new ElliException(
          "The vector `%s` is %s on every selected node. Check `vectorProperty` and `nodeLabels`."
              .formatted(property, fault));
    }
    warnings.add(
        String.format(
            Locale.ROOT,
            "The vector `%s` is %s on %,d of %,d nodes, which are set aside. %s is the first.",
            property,
            fault,
            missing.length,
            count,
            store.describe(rows.nodes().id(missing[0]))));
  }
}
