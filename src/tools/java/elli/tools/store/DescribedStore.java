package elli.tools.store;

import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store;
import java.util.List;
import java.util.Map;

/** A store that also gives, in bulk, what names clusters and nodes. */
public interface DescribedStore extends Store {
  /** What a node carries. {@code key} identifies it to the user: an element id, or a name. */
  record Description(String key, List<String> labels, Map<String, Object> properties) {
    public static final Description GONE = new Description("", List.of(), Map.of());
  }

  /** A description for each id. Vectors may be left out, since they name nothing. */
  List<Description> descriptions(long[] ids, Job job);

  /** Visits every relationship of each of the nodes, whichever way it points. */
  void readLinks(NodeIds nodes, List<String> types, Job job, NeighborVisitor visitor);

  /** True only if no relationship leaves the nodes, found without reading any. */
  boolean isKnownToBeClosed(NodeIds nodes);

  @Override
  default void readNeighbors(NodeIds nodes, List<String> types, Job job, NeighborVisitor visitor) {
    if (!isKnownToBeClosed(nodes)) {
      readLinks(
          nodes,
          types,
          job,
          (index, type, other) -> {
            if (nodes.indexOf(other) < 0) {
              visitor.visit(index, type, other);
            }
          });
    }
  }
}
