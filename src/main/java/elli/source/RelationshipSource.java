package elli.source;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** The stored relationships between the selected nodes. */
final class RelationshipSource extends StoredSource {
  /** Relationships between two reports of progress, and two requests for memory. */
  private static final int STEP = 1 << 14;

  private final Store.Filter filter;
  private final @Nullable Double absentWeight;
  private @Nullable Extent extent;

  RelationshipSource(Transaction transaction, Config config) {
    super(transaction, config);
    boolean weighted = config.has(Keys.WEIGHT_PROPERTY);
    this.filter =
        new Store.Filter(
            Names.types(transaction, config),
            weighted ? Names.property(transaction, config, Keys.WEIGHT_PROPERTY) : null);
    this.absentWeight = weighted ? config.find(Keys.DEFAULT_WEIGHT) : Double.valueOf(1);
  }

  @Override
  public Extent extent(Job job) {
    if (extent == null) {
      extent = withStore(store -> count(store, job));
    }
    return extent;
  }

  private Extent count(Store store, Job job) {
    Store.Range nodes = selection.count(store, job);
    Store.Range links =
        selection.isListed()
            ? new Store.Range(
                0, new PublicStore(transaction).countRelationships(selection.ids(job), filter, job))
            : store.countRelationships(selection.labels(), filter, job);
    return Extent.between(nodes.least(), links.least(), nodes.most(), links.most(), config);
  }

  @Override
  public long peakBytes(Size size) {
    return ParallelScan.peakBytes(config.get(Keys.CONCURRENCY))
        + GraphBuilder.peakBytes(
            size.nodes(), size.relationships(), filter.weightProperty() != null);
  }

  @Override
  public Projection read(Job job, Consumer<Size> growth) {
    return job.stage(STAGE, () -> withStore(store -> new Reading(job, growth).from(store)));
  }

  /** One attempt to read the graph. */
  private final class Reading implements Store.Visitor {
    private final Job job;
    private final Consumer<Size> growth;
    private final Extent expected;
    private final NodeIds nodes;
    private final GraphBuilder builder;
    private long count;

    Reading(Job job, Consumer<Size> growth) {
      this.job = job;
      this.growth = growth;
      this.expected = extent(job);
      this.nodes = selection.ids(job);
      reserve();
      this.builder = new GraphBuilder(nodes.count(), config.get(Keys.AGGREGATION));
    }

    Projection from(Store store) {
      store.read(nodes, filter, expected.most().relationships(), this, job);
      reserve();
      return new Projection(builder.build(job), nodes, count, store.name());
    }

    @Override
    public void visit(long relationship, int source, int target, @Nullable Object stored) {
      Object weight = stored == null ? absentWeight : stored;
      if (!(weight instanceof Number number && CypherValues.isWeight(number))) {
        refuseUnlessDeleted(relationship, weight);
        return;
      }
      builder.add(source, target, number.doubleValue());
      if (++count % STEP == 0) {
        reserve();
        job.progress((double) count / Math.max(1, expected.most().relationships()));
      }
    }

    private void reserve() {
      Size least = expected.least();
      growth.accept(
          new Size(nodes.count(), Math.max(count, least.relationships()), least.weighted()));
    }
  }

  /** A relationship that another transaction deletes while it is read seems to lack its weight. */
  @SuppressWarnings("removal") // As in NodeIds.
  private void refuseUnlessDeleted(long id, @Nullable Object weight) {
    String subject;
    try {
      Relationship relationship = transaction.getRelationshipById(id);
      subject =
          "Relationship %s (:%s)"
              .formatted(relationship.getElementId(), relationship.getType().name());
    } catch (NotFoundException deleted) {
      return;
    }
    throw Weights.invalid(subject, config.get(Keys.WEIGHT_PROPERTY), weight);
  }
}
