package elli.source;

import elli.config.Config;
import elli.config.Keys;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The cosine nearest-neighbour graph of a list property. */
final class VectorSource extends StoredSource {
  private static final int PROGRESS_INTERVAL = 1024;

  private final String property;
  private final Vectors search;

  private record Rows(NodeIds nodes, float[][] vectors) {}

  VectorSource(Store store, Config config) {
    super(store, config);
    this.property = Names.property(store, config, Keys.VECTOR_PROPERTY);
    this.search = new Vectors(config);
  }

  @Override
  public Extent extent(Job job) {
    NodeIds some = sample(job);
    if (some.count() > 0) {
      NodeIds first = NodeIds.of(new long[] {some.id(0)});
      store.readProperty(first, property, job, (index, value) -> vector(first, index, value));
    }
    Store.Range count = selected.count(job);
    return search.extent(count.least(), count.most());
  }

  @Override
  public Extent plannedExtent(Job job) {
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
    Rows rows = job.stage(STAGE, () -> rows(selected.ids(job), job, growth));
    return search.project(rows.nodes(), rows.vectors(), job);
  }

  private Rows rows(NodeIds nodes, Job job, Consumer<Size> growth) {
    growth.accept(search.size(nodes.count()));
    float[][] vectors = new float[nodes.count()][];
    store.readProperty(
        nodes,
        property,
        job,
        (index, value) -> {
          vectors[index] = vector(nodes, index, value);
          if (index % PROGRESS_INTERVAL == 0) {
            job.progress((double) index / nodes.count());
          }
        });
    // Another transaction may have deleted some of the nodes.
    return new Rows(
        nodes.filter(id -> vectors[nodes.indexOf(id)] != null),
        Arrays.stream(vectors).filter(Objects::nonNull).toArray(float[][]::new));
  }

  private float[] vector(NodeIds nodes, int index, @Nullable Object value) {
    return search.toUnit(value, () -> store.describe(nodes.id(index)));
  }
}
