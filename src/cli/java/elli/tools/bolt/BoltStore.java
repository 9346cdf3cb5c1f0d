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
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.types.TypeSystem;

/** A server's database as a store, read in plain Cypher. */
public final class BoltStore implements DescribedStore {
  /** A row that is one id takes a few bytes, so that many may be fetched at once. */
  private static final int IDS_AT_ONCE = 100_000;

  private static final TypeSystem TYPES = TypeSystem.getDefault();

  /** The server may gather up to this many ids, about 40 bytes each, to send them in few rows. */
  private static final long GATHERED_IDS = 2_000_000;

  /**
   * A chunk's relationships of one type, with a list of values for each property. A row costs the
   * server more than a relationship does, so that they come in columns.
   */
  private record Links(String type, long[] near, long[] far, List<Value> properties) {
    static Links of(Record row) {
      return new Links(
          row.get(0).asString(),
          longs(row.get(1)),
          longs(row.get(2)),
          row.values().subList(3, row.size()));
    }

    @Nullable Object value(int property, int link) {
      Value value = properties.get(property).get(link);
      return value.hasType(TYPES.MAP()) ? null : value.asObject();
    }

    static String query(List<String> types, String arrow) {
      return "MATCH (n)-[r%s]%s(m) RETURN type(r), collect(i), collect(id(m))"
          .formatted(Cypher.anyOf(types), arrow);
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
    NodeIds nodes =
        countNodes(labels, job).most() <= GATHERED_IDS
            ? list(labels, "WITH id(n) / 65536 AS part, collect(id(n)) AS ids RETURN ids")
            : list(labels, "RETURN [id(n)]");
    selections.put(nodes, labels);
    return nodes;
  }

  @Override
  public NodeIds sample(List<String> labels, int size, Job job) {
    return list(labels, "RETURN [id(n)] LIMIT " + size);
  }

  /** {@code rest} returns lists of ids. */
  private NodeIds list(List<String> labels, String rest) {
    return NodeIds.of(
        each(labels).stream()
            .map(
                label ->
                    connection.read(
                        "MATCH (n" + label + ") " + rest,
                        Map.of(),
                        IDS_AT_ONCE,
                        rows ->
                            rows.stream()
                                .flatMapToLong(row -> LongStream.of(longs(row.get(0))))
                                .toArray()))
            .flatMapToLong(LongStream::of)
            .toArray());
  }

  private static long[] longs(Value list) {
    long[] numbers = new long[list.size()];
    Arrays.setAll(numbers, at -> list.get(at).asLong());
    return numbers;
  }

  private static long[] ids(NodeIds nodes) {
    return IntStream.range(0, nodes.count()).mapToLong(nodes::id).toArray();
  }

  @Override
  public NodeIds having(NodeIds nodes, List<String> labels, Job job) {
    return existing(ids(nodes), "AND n" + Cypher.anyOf(labels), job);
  }

  @Override
  public void readLabels(NodeIds nodes, Job job, ObjIntConsumer<List<String>> visitor) {
    Chunks.read(
        connection,
        ids(nodes),
        "RETURN labels(n), collect(i)",
        job,
        row -> Map.entry(row.get(0).asList(Value::asString), longs(row.get(1))),
        (kind, first) ->
            LongStream.of(kind.getValue())
                .forEach(position -> visitor.accept(kind.getKey(), first + (int) position)));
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
        row -> new Property(row.get(0).asInt(), BoltValues.plain(row.get(1))),
        (found, first) -> visitor.visit(first + found.position(), found.value()));
  }

  @Override
  public @Nullable Holder findHolder(
      String label, String property, Predicate<Holder> wanted, Job job) {
    return connection
        .read(
            "MATCH (n%s) WHERE n.%2$s IS :: INTEGER NOT NULL RETURN id(n), n.%2$s"
                .formatted(Cypher.anyOf(List.of(label)), Cypher.name(property)),
            Map.of(),
            rows ->
                rows.stream()
                    .map(row -> new Holder(row.get(0).asLong(), row.get(1).asLong()))
                    .filter(wanted)
                    .findFirst())
        .orElse(null);
  }

  @Override
  public void readRelationships(
      NodeIds nodes, Filter filter, long expected, Job job, RelationshipVisitor visitor) {
    Weights weights = filter.weights();
    List<String> properties =
        Stream.concat(
                weights.properties().stream(),
                weights.sieves().stream().flatMap(sieve -> sieve.properties().stream()))
            .distinct()
            .toList();
    // collect() skips null, so a map, which no property can be, stands for an absent value.
    String rest =
        Links.query(filter.types(), "->")
            + properties.stream()
                .map(property -> ", collect(coalesce(r." + Cypher.name(property) + ", {}))")
                .collect(Collectors.joining());
    long[] count = {0};
    Chunks.read(
        connection,
        ids(nodes),
        rest,
        job,
        Links::of,
        (links, first) -> {
          Weights.Rule rule = weights.of(links.type);
          for (int at = 0; at < links.far.length; at++) {
            int source = first + (int) links.near[at];
            int target = nodes.indexOf(links.far[at]);
            int link = at;
            Supplier<String> subject =
                () -> relationship(nodes.id(source), links.type, links.far[link]);
            if (target >= 0
                && rule.sieve()
                    .admits(key -> links.value(properties.indexOf(key), link), subject)) {
              Object value =
                  rule.property() == null
                      ? null
                      : links.value(properties.indexOf(rule.property()), at);
              double weight = rule.weigh(value);
              if (Double.isNaN(weight)) {
                throw rule.refusal(subject.get(), value);
              }
              visitor.visit(source, target, weight, links.type);
              count[0]++;
            }
          }
        });
    inside.put(nodes, count[0]);
  }

  private String relationship(long source, String type, long target) {
    return "The :%s relationship from %s to %s".formatted(type, describe(source), describe(target));
  }

  @Override
  public void readLinks(NodeIds nodes, List<String> types, Job job, NeighborVisitor visitor) {
    Chunks.read(
        connection,
        ids(nodes),
        Links.query(types, "-"),
        job,
        Links::of,
        (links, first) -> {
          for (int at = 0; at < links.far.length; at++) {
            visitor.visit(first + (int) links.near[at], links.type, links.far[at]);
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
  public List<Description> descriptions(long[] ids, Wanted wanted, Job job) {
    List<Description> all = new ArrayList<>(Collections.nCopies(ids.length, Description.GONE));
    Chunks.read(
        connection,
        ids,
        "RETURN collect([i, elementId(n), labels(n), " + BoltValues.NAMING + "])",
        BoltValues.parameters(wanted),
        job,
        row -> row.get(0).asList(node -> new Described(node.get(0).asInt(), description(node))),
        (found, first) -> found.forEach(node -> all.set(first + node.position(), node.value())));
    return all;
  }

  /** Nodes share their lists of labels and their keys, which would otherwise fill the heap. */
  private Description description(Value row) {
    Map<String, Object> properties = new HashMap<>();
    for (Value pair : row.get(3).values()) {
      properties.compute(
          keys.computeIfAbsent(pair.get(0).asString(), key -> key),
          (key, absent) -> BoltValues.stored(pair.get(1)));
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
