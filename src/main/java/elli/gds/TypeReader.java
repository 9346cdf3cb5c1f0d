package elli.gds;

import elli.config.Config;
import elli.config.Keys;
import elli.graph.Aggregation;
import elli.runtime.Job;
import elli.source.Weights;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.CompositeRelationshipIterator;
import org.neo4j.gds.api.GraphStore;

/**
 * Reads one relationship type of a catalog graph straight from GDS's adjacency lists, giving each
 * relationship between selected nodes once.
 */
final class TypeReader {
  /** Takes relationships, their ends given as the slots of {@link CatalogNodes}. */
  @FunctionalInterface
  interface Visitor {
    void visit(long source, long target, double weight);
  }

  private final RelationshipType type;
  private final CompositeRelationshipIterator lists;
  private final long listedCount;
  private final boolean undirected;
  private final boolean summed;
  private final String weightProperty;
  private final @Nullable Double absentWeight;

  /** The loops that an undirected type lists at the node that is being read. */
  private double[] loops = new double[2];

  private int loopCount;

  TypeReader(GraphStore store, RelationshipType type, Config config) {
    String property = config.find(Keys.WEIGHT_PROPERTY);
    boolean stored = property != null && store.hasRelationshipProperty(type, property);
    this.type = type;
    this.weightProperty = property == null ? "" : property;
    this.absentWeight = property == null ? Double.valueOf(1) : config.find(Keys.DEFAULT_WEIGHT);
    this.lists =
        store.getCompositeRelationshipIterator(type, stored ? List.of(weightProperty) : List.of());
    this.listedCount = store.relationshipCount(type);
    this.undirected = store.schema().relationshipSchema().isUndirected(type);
    this.summed = config.get(Keys.AGGREGATION) == Aggregation.SUM;
  }

  /** How many relationships {@link #read} gives, but for loops that the projection merged. */
  long count(CatalogNodes nodes, Job job) {
    long[] listed = {0};
    if (nodes.isWholeGraph()) {
      listed[0] = listedCount;
    } else {
      CompositeRelationshipIterator.RelationshipConsumer counter =
          (source, target, properties) -> {
            listed[0] += nodes.contains(target) ? 1 : 0;
            return true;
          };
      nodes.forEach(job, slot -> lists.forEachRelationship(slot, counter));
    }
    return undirected ? (listed[0] + 1) / 2 : listed[0];
  }

  void read(CatalogNodes nodes, Job job, Visitor visitor) {
    CompositeRelationshipIterator.RelationshipConsumer consumer =
        (source, target, properties) -> {
          // An undirected type lists each relationship at both of its ends.
          if ((!undirected || source <= target) && nodes.contains(target)) {
            double weight = weight(nodes, source, target, properties);
            if (undirected && source == target) {
              addLoop(weight);
            } else {
              visitor.visit(source, target, weight);
            }
          }
          return true;
        };
    nodes.forEach(
        job,
        slot -> {
          lists.forEachRelationship(slot, consumer);
          if (loopCount > 0) {
            visitLoops(slot, visitor);
          }
        });
  }

  /** GDS projects a missing weight as NaN. */
  private double weight(CatalogNodes nodes, long source, long target, double[] properties) {
    double weight = properties.length == 0 ? Double.NaN : properties[0];
    if (weight >= 0 && weight < Double.POSITIVE_INFINITY) {
      return weight;
    }
    if (Double.isNaN(weight) && absentWeight != null) {
      return absentWeight;
    }
    throw Weights.invalid(
        "The relationship (:%s) between nodes %s and %s"
            .formatted(type.name(), nodes.id(source), nodes.id(target)),
        weightProperty,
        Double.isNaN(weight) ? null : weight);
  }

  private void addLoop(double weight) {
    if (loopCount == loops.length) {
      loops = Arrays.copyOf(loops, 2 * loopCount);
    }
    loops[loopCount++] = weight;
  }

  /**
   * Both ends of a loop are at one node, so its two listings pair up, unless the projection's own
   * aggregation has merged them. A listing without a twin adds its weight to the degree once, as in
   * GDS, which makes it half a loop in a sum.
   */
  private void visitLoops(int slot, Visitor visitor) {
    Arrays.sort(loops, 0, loopCount);
    int next = 0;
    while (next < loopCount) {
      double weight = loops[next];
      boolean paired = next + 1 < loopCount && loops[next + 1] == weight;
      visitor.visit(slot, slot, paired || !summed ? weight : weight / 2);
      next += paired ? 2 : 1;
    }
    loopCount = 0;
  }
}
