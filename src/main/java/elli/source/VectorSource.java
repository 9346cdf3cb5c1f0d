package elli.source;

import elli.config.Config;
import elli.config.Keys;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** The cosine nearest-neighbour graph of a list property. */
final class VectorSource extends StoredSource {
  private static final int PROGRESS_INTERVAL = 1024;

  private final String property;
  private final Vectors search;

  private record Rows(NodeIds nodes, float[][] vectors) {}

  VectorSource(Transaction transaction, Config config) {
    super(transaction, config);
    this.property = Names.property(transaction, config, Keys.VECTOR_PROPERTY);
    this.search = new Vectors(config);
  }

  @Override
  public Extent extent(Job job) {
    NodeIds some = sample(job);
    if (some.count() > 0) {
      vector(some.id(0));
    }
    Store.Range count = withStore(store -> selection.count(store, job));
    return search.extent(count.least(), count.most());
  }

  @Override
  public Extent imagine(long nodes, Config config) {
    throw new ElliException(
        "`nodeCount` cannot be used with `vectorProperty`, whose estimate needs stored vectors."
            + " Remove it.");
  }

  @Override
  public long peakBytes(Size size) {
    return search.peakBytes(size);
  }

  @Override
  public String note(Size size) {
    return search.note(size);
  }

  @Override
  public Projection read(Job job, Consumer<Size> growth) {
    Rows rows = job.stage(STAGE, () -> rows(selection.ids(job), job, growth));
    return search.project(rows.nodes(), rows.vectors(), job);
  }

  private Rows rows(NodeIds nodes, Job job, Consumer<Size> growth) {
    growth.accept(search.size(nodes.count()));
    long[] ids = new long[nodes.count()];
    float[][] vectors = new float[nodes.count()][];
    int count = 0;
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      float[] vector = vector(nodes.id(index));
      if (vector != null) {
        ids[count] = nodes.id(index);
        vectors[count++] = vector;
      }
      if (index % PROGRESS_INTERVAL == 0) {
        job.progress((double) index / nodes.count());
      }
    }
    return count == nodes.count()
        ? new Rows(nodes, vectors)
        : new Rows(NodeIds.of(Arrays.copyOf(ids, count)), Arrays.copyOf(vectors, count));
  }

  /** Null if another transaction has deleted the node. */
  private float @Nullable [] vector(long id) {
    Node node = NodeIds.find(transaction, id);
    if (node == null) {
      return null;
    }
    Object value = NodeValues.property(node, property);
    if (value == null && NodeIds.find(transaction, id) == null) {
      return null;
    }
    return search.toUnit(value, () -> NodeValues.describe(node));
  }
}
