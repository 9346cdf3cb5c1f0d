package elli.tools.bolt;

import elli.config.CypherValues;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Weights;
import elli.tools.store.DescribedStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.types.TypeSystem;

/** A server's database as a store, read in plain Cypher. */
public final class BoltStore implements DescribedStore {
  /** A row that is one id takes a few bytes, so that many may be fetched at once. */
  private static final int IDS_AT_ONCE = 100_000;

  private static final TypeSystem TYPES = TypeSystem.getDefault();

  /** A node's relationships of one type. Each property has a list of values, one for each end. */
  private record Fan(int position, String type, long[] ends, List<Value> properties) {
    static Fan of(Record row) {
      Value list = row.get(2);
      long[] ends = new long[list.size()];
      Arrays.setAll(ends, at -> list.get(at).asLong());
      return new Fan(
          row.get(0).asInt(), row.get(1).asString(), ends, row.values().subList(3, row.size()));
    }
  }

  private record Property(int position, @Nullable Object value) {}

  private record Described(int position, Description value) {}

  private final Connection connection;
  private final Map<Token, Set<String>> names = new EnumMap<>(Token.class);
  private final Map<List<String>, List<String>> labelSets = new ConcurrentHashMap<>();
  private final Map<String, String> keys = new ConcurrentHashMap<>();

  /** The labels of each selection, and the relationships that were found inside it. */
  private final Map<NodeIds, List<String>> selections = new HashMap<>();

  private final Map<NodeIds, Long> inside = new HashMap<>();

  public BoltStore(Connection connection) {
    this.connection = connection;
  }

  @Override
  public String reader() {
    return "bolt";
  }

  @Override
  public Set<String> names(Token token) {
    String query =
        switch (token) {
          case LABEL -> "CALL db.labels()";
          case RELATIONSHIP_TYPE -> "CALL db.relationshipTypes()";
          case PROPERTY -> "CALL db.propertyKeys()";
        };
    return names.computeIfAbsent(
        token,
        unused ->
            connection.read(
                query, Map.of(), rows -> Set.copyOf(rows.list(row -> row.get(0).asString()))));
  }

  /** Sums a count over the labels, which stand for %s in the pattern. Neo4j keeps such counts. */
  private long count(String pattern, List<String> labels, String types) {
    long sum = 0;
    for (String label : each(labels)) {
      String query = "MATCH " + pattern.formatted(label, types) + " RETURN count(*)";
      sum += connection.read(query, Map.of(), rows -> rows.single().get(0).asLong());
    }
    return sum;
  }

  private static List<String> each(List<String> labels) {
    return labels.isEmpty()
        ? List.of("")
        : labels.stream().map(label -> Cypher.anyOf(List.of(label))).toList();
  }

  @Override
  public Range countNodes(List<String> labels, Job job) {
    long sum = count("(%s)", labels, "");
    return new Range(sum / Math.max(1, labels.size()), sum);
  }

  @Override
  public Range countRelationships(List<String> labels, List<String> types, Job job) {
    long outgoing = count("(%s)-[%s]->()", labels, Cypher.anyOf(types));
    return new Range(labels.isEmpty() ? outgoing : 0, outgoing);
  }

  @Override
  public Range countRelationships(NodeIds nodes, List<String> types, Job job) {
    long[] outgoing = {0};
    String rest = "RETURN sum(COUNT { (n)-[" + Cypher.anyOf(types) + "]->() })";
    Chunks.read(
        connection,
        ids(nodes),
        rest,
        job,
        row -> row.get(0).asLong(),
        (sum, first) -> outgoing[0] += sum);
    return new Range(0, outgoing[0]);
  }

  @Override
  public NodeIds nodes(List<String> labels, Job job) {
    NodeIds nodes = list(labels, "");
    selections.put(nodes, labels);
    return nodes;
  }

  @Override
  public NodeIds sample(List<String> labels, int size, Job job) {
    return list(labels, " LIMIT " + size);
  }

  private NodeIds list(List<String> labels, String limit) {
    return NodeIds.of(
        each(labels).stream()
            .map(
                label ->
                    connection.read(
                        "MATCH (n" + label + ") RETURN id(n)" + limit,
                        Map.of(),
                        IDS_AT_ONCE,
                        rows -> rows.stream().mapToLong(row -> row.get(0).asLong()).toArray()))
            .flatMapToLong(LongStream::of)
            .toArray());
  }

  private static long[] ids(NodeIds nodes) {
    return IntStream.range(0, nodes.count()).mapToLong(nodes::id).toArray();
  }

  @Override
  public NodeIds having(NodeIds nodes, List<String> labels, Job job) {
    return existing(ids(nodes), "AND n" + Cypher.anyOf(labels), job);
  }

  private NodeIds existing(long[] ids, String condition, Job job) {
    LongStream.Builder found = LongStream.builder();
    Chunks.read(
        connection,
        ids,
        condition + " RETURN id(n)",
        job,
        row -> row.get(0).asLong(),
        (id, first) -> found.add(id));
    return NodeIds.of(found.build().toArray());
  }

  @Override
  public long[] resolve(List<?> items, IntFunction<String> place, Job job) {
    Map<String, Long> byElementId =
        connection.read(
            "UNWIND $keys AS key MATCH (n) WHERE elementId(n) = key RETURN key, id(n)",
            Map.of("keys", items.stream().filter(String.class::isInstance).distinct().toList()),
            rows ->
                rows.stream()
                    .collect(
                        Collectors.toMap(
                            row -> row.get(0).asString(), row -> row.get(1).asLong())));
    long[] ids =
        items.stream()
            .mapToLong(
                item ->
                    item instanceof Long id
                        ? id
                        : byElementId.getOrDefault(String.valueOf(item), -1L))
            .toArray();
    NodeIds known = existing(ids, "", job);
    for (int at = 0; at < ids.length; at++) {
      if (known.indexOf(ids[at]) < 0) {
        throw new ElliException(
            "%s is %s, which is not the id or the element id of a node."
                .formatted(place.apply(at), CypherValues.describe(items.get(at))));
      }
    }
    return ids;
  }

  @Override
  public void readProperty(NodeIds nodes, String property, Job job, ValueVisitor visitor) {
    Chunks.read(
        connection,
        ids(nodes),
        "RETURN i, n." + Cypher.name(property) + " ORDER BY i",
        job,
        row -> new Property(row.get(0).asInt(), stored(row.get(1))),
        (found, first) -> visitor.visit(first + found.position(), found.value()));
  }

  /** A property as a server's own Java code sees it: a list of floats is an array. */
  private static @Nullable Object stored(Value value) {
    if (value.hasType(TYPES.LIST()) && !value.isEmpty() && value.get(0).hasType(TYPES.FLOAT())) {
      double[] numbers = new double[value.size()];
      Arrays.setAll(numbers, at -> value.get(at).asDouble());
      return numbers;
    }
    return value.asObject();
  }

  @Override
  public void readRelationships(
      NodeIds nodes, Filter filter, long expected, Job job, RelationshipVisitor visitor) {
    List<String> properties = List.copyOf(filter.weights().properties());
    // collect() skips null, so a map, which no property can be, stands for an absent value.
    String rest =
        fans(filter.types(), "->")
            + properties.stream()
                .map(property -> ", collect(coalesce(r." + Cypher.name(property) + ", {}))")
                .collect(Collectors.joining());
    long[] count = {0};
    Chunks.read(
        connection,
        ids(nodes),
        rest,
        job,
        Fan::of,
        (fan, first) -> {
          Weights.Rule rule = filter.weights().of(fan.type);
          Value values =
              rule.property() == null
                  ? null
                  : fan.properties.get(properties.indexOf(rule.property()));
          for (int at = 0; at < fan.ends.length; at++) {
            int target = nodes.indexOf(fan.ends[at]);
            if (target >= 0) {
              Object value =
                  values == null || values.get(at).hasType(TYPES.MAP())
                      ? null
                      : values.get(at).asObject();
              double weight = rule.weigh(value);
              if (Double.isNaN(weight)) {
                throw rule.refusal(
                    relationship(nodes.id(first + fan.position), fan.type, fan.ends[at]), value);
              }
              visitor.visit(first + fan.position, target, weight);
              count[0]++;
            }
          }
        });
    inside.put(nodes, count[0]);
  }

  /** A row for each node and type: a row for each relationship takes several times as long. */
  private static String fans(List<String> types, String arrow) {
    return "MATCH (n)-[r"
        + Cypher.anyOf(types)
        + "]"
        + arrow
        + "(m) RETURN i, type(r), collect(id(m))";
  }

  private String relationship(long source, String type, long target) {
    return "The :%s relationship from %s to %s".formatted(type, describe(source), describe(target));
  }

  @Override
  public void readLinks(NodeIds nodes, List<String> types, Job job, NeighborVisitor visitor) {
    Chunks.read(
        connection,
        ids(nodes),
        fans(types, "-"),
        job,
        Fan::of,
        (fan, first) -> {
          for (long other : fan.ends) {
            visitor.visit(first + fan.position, fan.type, other);
          }
          job.progress((double) first / nodes.count());
        });
  }

  /** If as many relationships start and end at the labels as were found inside, none leaves. */
  @Override
  public boolean isKnownToBeClosed(NodeIds nodes) {
    List<String> labels = selections.get(nodes);
    long found = inside.getOrDefault(nodes, 0L);
    return labels != null
        && (labels.isEmpty()
            || (count("(%s)-->()", labels, "") == found
                && count("()-->(%s)", labels, "") == found));
  }

  @Override
  public List<Description> descriptions(long[] ids, Job job) {
    List<Description> all = new ArrayList<>(Collections.nCopies(ids.length, Description.GONE));
    Chunks.read(
        connection,
        ids,
        "RETURN i, elementId(n), labels(n), [key IN keys(n) WHERE NOT n[key] IS :: LIST<FLOAT> |"
            + " [key, n[key]]]",
        job,
        row -> new Described(row.get(0).asInt(), description(row)),
        (found, first) -> all.set(first + found.position(), found.value()));
    return all;
  }

  /** Nodes share their lists of labels and their keys, which would otherwise fill the heap. */
  private Description description(Record row) {
    Map<String, Object> properties = new HashMap<>();
    for (Value pair : row.get(3).values()) {
      properties.compute(
          keys.computeIfAbsent(pair.get(0).asString(), key -> key),
          (key, absent) -> pair.get(1).asObject());
    }
    return new Description(
        row.get(1).asString(),
        labelSets.computeIfAbsent(row.get(2).asList(Value::asString), labels -> labels),
        Map.copyOf(properties));
  }

  @Override
  public String describe(long nodeId) {
    return connection.read(
        "MATCH (n) WHERE id(n) = $id RETURN elementId(n), labels(n)",
        Map.of("id", nodeId),
        rows -> {
          if (!rows.hasNext()) {
            return "Node " + nodeId;
          }
          Record row = rows.next();
          List<String> labels = row.get(1).asList(Value::asString);
          return "Node "
              + row.get(0).asString()
              + (labels.isEmpty() ? "" : " (:" + String.join(":", labels) + ")");
        });
  }
}
