package elli.gds;

import elli.config.CypherValues;
import elli.config.Keys;
import elli.graph.Graph;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.NodeIds;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.NodeLabel;
import org.neo4j.gds.api.IdMap;
import org.neo4j.graphdb.Node;

/**
 * The selected nodes of a catalog graph. GDS numbers a graph's nodes from 0 in the order that they
 * were loaded; that number is called a slot here, to tell it from the node's id.
 */
final class CatalogNodes {
  private static final int SLOTS_PER_STOP_CHECK = 1 << 12;
  private static final int SAMPLE_SIZE = 200;

  private final IdMap idMap;
  private final int slotCount;
  private final BitSet selected = new BitSet();

  CatalogNodes(CatalogGraph graph, Job job) {
    idMap = graph.store().nodes();
    if (idMap.nodeCount() > Graph.MAX_NODES) {
      throw new ElliException(
          String.format(
              Locale.ROOT,
              "Graph `%s` has %,d nodes, and the limit is %,d. Shrink it with gds.graph.filter.",
              graph.name(),
              idMap.nodeCount(),
              Graph.MAX_NODES));
    }
    slotCount = (int) idMap.nodeCount();
    List<?> listed = graph.config().find(Keys.NODES);
    if (listed == null) {
      selected.set(0, slotCount);
    } else {
      for (Object item : listed) {
        job.checkStop();
        selected.set(listedSlot(item, graph.name()));
      }
    }
    if (graph.labels().size() < graph.store().nodeLabels().size()) {
      forEach(job, slot -> selected.set(slot, hasAny(slot, graph.labels())));
    }
  }

  @SuppressWarnings("removal") // GDS knows nodes only by their numeric ids.
  private int listedSlot(@Nullable Object item, String graphName) {
    long id;
    if (item instanceof Node node) {
      id = node.getId();
    } else if (item instanceof Number number && CypherValues.isInteger(number)) {
      id = number.longValue();
    } else {
      throw new ElliException(
          "`nodes` must list nodes or node ids, but has " + CypherValues.describe(item) + ".");
    }
    long slot = id < 0 ? IdMap.NOT_FOUND : idMap.safeToMappedNodeId(id);
    if (slot == IdMap.NOT_FOUND) {
      throw new ElliException(
          "`nodes` lists node %s, which is not in graph `%s`. Leave it out, or project it."
              .formatted(id, graphName));
    }
    return (int) slot;
  }

  private boolean hasAny(int slot, List<NodeLabel> labels) {
    for (NodeLabel label : labels) {
      if (idMap.hasLabel(slot, label)) {
        return true;
      }
    }
    return false;
  }

  int count() {
    return selected.cardinality();
  }

  boolean isWholeGraph() {
    return count() == slotCount;
  }

  int first() {
    return selected.nextSetBit(0);
  }

  boolean contains(long slot) {
    return selected.get((int) slot);
  }

  long id(long slot) {
    return idMap.toOriginalNodeId(slot);
  }

  /** Visits the selected slots in rising order. */
  void forEach(Job job, IntConsumer visitor) {
    int visited = 0;
    for (int slot = selected.nextSetBit(0); slot >= 0; slot = selected.nextSetBit(slot + 1)) {
      if (visited++ % SLOTS_PER_STOP_CHECK == 0) {
        job.checkStop();
      }
      visitor.accept(slot);
    }
  }

  /** Some of the nodes, spread over the graph. */
  NodeIds sample() {
    return NodeIds.of(
        LongStream.range(0, SAMPLE_SIZE)
            .map(i -> selected.nextSetBit((int) (i * slotCount / SAMPLE_SIZE)))
            .filter(slot -> slot >= 0)
            .map(this::id)
            .toArray());
  }

  /** Numbered by id and not by slot, so that the result is that of the stored graph. */
  NodeIds ids(Job job) {
    long[] ids = new long[count()];
    int[] next = {0};
    forEach(job, slot -> ids[next[0]++] = id(slot));
    return NodeIds.of(ids);
  }
}
