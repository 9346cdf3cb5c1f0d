package elli.gds;

import elli.config.Keys;
import elli.runtime.Job;
import elli.source.Extent;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Size;
import elli.source.Vectors;
import java.util.function.Consumer;
import org.neo4j.gds.api.properties.nodes.NodePropertyValues;

/** The cosine nearest-neighbour graph of a list property in the catalog, such as an embedding. */
final class CatalogVectors extends CatalogSource {
  private final NodePropertyValues values;
  private final Vectors checks;

  CatalogVectors(CatalogGraph graph, Job job) {
    super(graph, job);
    values = graph.nodeProperty(Keys.VECTOR_PROPERTY);
    checks = new Vectors(config);
    if (selection.count() > 0) {
      // The first vector sets the length, on which the estimate rests.
      vector(selection.first());
    }
  }

  private float[] vector(int slot) {
    return checks.toUnit(values.getObject(slot), () -> "Node " + selection.id(slot));
  }

  @Override
  public Extent extent(Job job) {
    return checks.extent(selection.count(), selection.count());
  }

  @Override
  public long peakBytes(Size size) {
    return checks.peakBytes(size);
  }

  @Override
  public String note(Size size) {
    return checks.note(size);
  }

  @Override
  public Projection read(Job job, Consumer<Size> growth) {
    float[][] vectors = new float[selection.count()][];
    NodeIds nodes = job.stage(STAGE, () -> fill(vectors, job));
    return checks.project(nodes, vectors, job);
  }

  private NodeIds fill(float[][] vectors, Job job) {
    NodeIds nodes = selection.ids(job);
    selection.forEach(
        job,
        slot -> {
          job.checkStop();
          vectors[nodes.indexOf(selection.id(slot))] = vector(slot);
        });
    return nodes;
  }
}
