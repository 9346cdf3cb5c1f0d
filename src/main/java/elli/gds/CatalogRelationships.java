package elli.gds;

import elli.config.Keys;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import elli.source.Extent;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Size;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.GraphStore;

/** The relationships of a catalog graph between the selected nodes. */
final class CatalogRelationships extends CatalogSource {
  /** Relationships between two reports of progress. */
  private static final int STEP = 1 << 16;

  private final List<TypeReader> readers;
  private final long expected;

  /** Whether the builder is given a weight other than 1, as half a loop has. */
  private boolean weighted;

  CatalogRelationships(CatalogGraph graph, Job job) {
    super(graph, job);
    weighted = config.has(Keys.WEIGHT_PROPERTY);
    if (weighted) {
      checkWeights(config.get(Keys.WEIGHT_PROPERTY));
    }
    readers = graph.types().stream().map(t -> new TypeReader(graph.store(), t, config)).toList();
    expected = readers.stream().mapToLong(reader -> reader.count(selection, job)).sum();
  }

  /** Every selected type must have the property; one is enough if there is a default. */
  private void checkWeights(String property) {
    GraphStore store = graph.store();
    boolean anywhere =
        graph.types().stream().anyMatch(type -> store.hasRelationshipProperty(type, property));
    if (anywhere && config.has(Keys.DEFAULT_WEIGHT)) {
      return;
    }
    for (RelationshipType type : graph.types()) {
      Set<String> known = new TreeSet<>(store.relationshipPropertyKeys(type));
      if (!known.contains(property)) {
        String place = "type `%s` of graph `%s`".formatted(type.name(), graph.name());
        throw CatalogGraph.lacks(Keys.WEIGHT_PROPERTY, property, place, known);
      }
    }
  }

  @Override
  public Extent extent(Job job) {
    return Extent.of(selection.count(), expected, config);
  }

  @Override
  public long peakBytes(Size size) {
    return GraphBuilder.peakBytes(size.nodes(), size.relationships(), weighted);
  }

  @Override
  public Projection read(Job job, Consumer<Size> growth) {
    return job.stage(STAGE, () -> new Reading(job, growth).all());
  }

  /** One pass over the selected types. */
  private final class Reading implements TypeReader.Visitor {
    private final Job job;
    private final Consumer<Size> growth;
    private final NodeIds nodes;
    private final GraphBuilder builder;
    private long count;

    Reading(Job job, Consumer<Size> growth) {
      this.job = job;
      this.growth = growth;
      this.nodes = selection.ids(job);
      this.builder = new GraphBuilder(nodes.count(), config.get(Keys.AGGREGATION));
    }

    Projection all() {
      readers.forEach(reader -> reader.read(selection, job, this));
      reserve();
      return new Projection(builder.build(job), nodes, count, "gds");
    }

    @Override
    public void visit(long source, long target, double weight) {
      if (weight != 1 && !weighted) {
        weighted = true;
        reserve();
      }
      builder.add(nodes.indexOf(selection.id(source)), nodes.indexOf(selection.id(target)), weight);
      if (++count % STEP == 0) {
        job.checkStop();
        job.progress((double) count / expected);
      }
    }

    private void reserve() {
      growth.accept(new Size(nodes.count(), Math.max(count, expected), weighted));
    }
  }
}
