package elli.gds;

import elli.graph.Aggregation;
import elli.runtime.Job;
import elli.source.Sieve;
import elli.source.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.CompositeRelationshipIterator;
import org.neo4j.gds.api.GraphStore;

/**
 * Reads one relationship type of a catalog graph straight from GDS's adjacency lists, giving each
 * relationship between selected nodes once.
 */
final class TypeReader {
  /** Takes relationships, their ends given as {@link Slots}. */
  @FunctionalInterface
  interface Visitor {
    void visit(long source, long target, double weight);
  }

  /** Takes a slot, and one at the other end of a relationship. */
  @FunctionalInterface
  interface BorderVisitor {
    void visit(long inside, long outside);
  }

  private final GraphStore store;
  private final RelationshipType type;
  private final boolean undirected;

  /** The loops that an undirected type lists at the node that is being read. */
  private double[] loops = new double[2];

  private int loopCount;

  TypeReader(GraphStore store, RelationshipType type) {
    this.store = store;
    this.type = type;
    this.undirected = store.schema().relationshipSchema().isUndirected(type);
  }

  /** The adjacency lists, with these properties. */
  private CompositeRelationshipIterator lists(List<String> properties) {
    return store.getCompositeRelationshipIterator(type, properties);
  }

  /** How many relationships {@link #read} gives, but for loops that the projection merged. */
  long count(Slots nodes, Job job) {
    long[] listed = {0};
    if (nodes.isWholeGraph()) {
      listed[0] = store.relationshipCount(type);
    } else {
      CompositeRelationshipIterator lists = lists(List.of());
      CompositeRelationshipIterator.RelationshipConsumer counter =
          (source, target, properties) -> {
            listed[0] += nodes.contains(target) ? 1 : 0;
            return true;
          };
      nodes.forEach(job, slot -> lists.forEachRelationship(slot, counter));
    }
    return undirected ? (listed[0] + 1) / 2 : listed[0];
  }

  /** Visits each relationship that has just one end {@code inside}. */
  void readBorder(Slots inside, Slots all, Job job, BorderVisitor visitor) {
    CompositeRelationshipIterator lists = lists(List.of());
    CompositeRelationshipIterator.RelationshipConsumer consumer =
        (source, target, properties) -> {
          if (inside.contains(source) && !inside.contains(target)) {
            visitor.visit(source, target);
          } else if (inside.contains(target) && !inside.contains(source)) {
            visitor.visit(target, source);
          }
          return true;
        };
    (undirected ? inside : all).forEach(job, slot -> lists.forEachRelationship(slot, consumer));
  }

  void read(Slots nodes, Weights.Rule rule, Aggregation aggregation, Job job, Visitor visitor) {
    List<String> keys =
        Stream.concat(Stream.ofNullable(rule.property()), rule.sieve().properties().stream())
            .filter(key -> store.hasRelationshipProperty(type, key))
            .distinct()
            .toList();
    boolean hasWeights = rule.property() != null && keys.contains(rule.property());
    CompositeRelationshipIterator lists = lists(keys);
    CompositeRelationshipIterator.RelationshipConsumer consumer =
        (source, target, properties) -> {
          // An undirected type lists each relationship at both of its ends.
          if ((!undirected || source <= target)
              && nodes.contains(target)
              && (rule.sieve().isOpen() || admits(rule.sieve(), keys, properties))) {
            double weight =
                weight(rule, nodes, source, target, hasWeights ? properties[0] : Double.NaN);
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
            visitLoops(slot, aggregation == Aggregation.SUM, visitor);
          }
        });
  }

  private boolean admits(Sieve sieve, List<String> keys, double[] values) {
    return sieve.admits(
        key -> keys.contains(key) ? values[keys.indexOf(key)] : null,
        () -> "a relationship (:" + type.name() + ")");
  }

  /** GDS projects a missing weight as NaN. */
  private double weight(Weights.Rule rule, Slots nodes, long source, long target, double value) {
    boolean absent = Double.isNaN(value);
    double weight = absent ? rule.weigh(null) : rule.weigh(value);
    if (Double.isNaN(weight)) {
      throw rule.refusal(
          "The relationship (:%s) between nodes %s and %s"
              .formatted(type.name(), nodes.id(source), nodes.id(target)),
          absent ? null : value);
    }
    return weight;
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
  private void visitLoops(int slot, boolean summed, Visitor visitor) {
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
