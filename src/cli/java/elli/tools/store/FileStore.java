package elli.tools.store;

import elli.config.CypherValues;
import elli.config.Key;
import elli.config.Keys;
import elli.config.ShapeKeys;
import elli.config.Spelling;
import elli.report.ReportKeys;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Weights;
import elli.tools.reader.FileGraph;
import elli.tools.reader.LazyList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file's graph as a store. A node's id is its place in the reader's order. */
public final class FileStore implements DescribedStore {
  /** The property that holds each node's name, unless the file has one of its own. */
  public static final String NAME = "name";

  /** The property that holds an edge's weight. */
  public static final String WEIGHT = "weight";

  private final FileGraph file;
  private List<String> askedCaptions = List.of();

  public FileStore(FileGraph file) {
    this.file = Renumbering.of(file);
  }

  /** How many nodes the file names before this one. */
  public int position(long nodeId) {
    return file.order()[(int) nodeId];
  }

  /** What the result lists beside each node's name: its id, and a caption that was asked for. */
  public Map<String, LongFunction<String>> furtherColumns() {
    Map<String, LongFunction<String>> columns = new LinkedHashMap<>();
    if (!file.ids().isEmpty()) {
      columns.put("id", node -> file.ids().get((int) node));
    }
    if (!askedCaptions.isEmpty()) {
      columns.put("caption", this::caption);
    }
    return columns;
  }

  /** What shows a node to a reader: a property that was asked for or names it, else its name. */
  public String caption(long nodeId) {
    return caption((int) nodeId, askedCaptions, file.captionKeys());
  }

  private String caption(int node, List<String> keys, List<String> laterKeys) {
    return Stream.concat(keys.stream(), laterKeys.stream())
        .map(key -> file.properties().getOrDefault(key, Map.of()).get(node))
        .filter(Objects::nonNull)
        .findFirst()
        .map(Object::toString)
        .orElseGet(() -> file.names().get(node));
  }

  /**
   * Adds to a configuration what the file itself says, where the configuration is silent. Returns
   * sentences on what it chose.
   */
  public List<String> complete(Map<String, Object> keys) {
    boolean vectors = keys.containsKey(Keys.VECTOR_PROPERTY.name());
    if (file.weights() == null && !keys.containsKey(Keys.WEIGHT_PROPERTY.name())) {
      keys.remove(Keys.NEGATIVE_WEIGHTS.name());
    } else if (!vectors && !keys.containsKey(Keys.PAIRS.name())) {
      keys.putIfAbsent(Keys.WEIGHT_PROPERTY.name(), WEIGHT);
    }
    if (file.bipartite()) {
      Object members = keys.computeIfAbsent(Keys.NODE_LABELS.name(), unused -> FileGraph.LEFT);
      if (!vectors) {
        keys.putIfAbsent(
            Keys.THROUGH.name(),
            members.equals(FileGraph.RIGHT) ? FileGraph.LEFT : FileGraph.RIGHT);
      }
    }
    Object asked = keys.putIfAbsent(ReportKeys.CAPTION_PROPERTY.name(), NAME);
    askedCaptions =
        asked == null
            ? List.of()
            : CypherValues.asList(asked).stream().map(String::valueOf).toList();
    if (file.properties().containsKey(FileGraph.LOAD)
        && (keys.containsKey(ShapeKeys.MIN_CLUSTER_SIZE.name())
            || keys.containsKey(ShapeKeys.MAX_CLUSTER_SIZE.name()))) {
      keys.putIfAbsent(ShapeKeys.NODE_WEIGHT_PROPERTY.name(), FileGraph.LOAD);
    }
    return TableColumns.choose(file, keys);
  }

  @Override
  public String reader() {
    return "file";
  }

  @Override
  public Set<String> names(Token token) {
    Set<String> properties = new TreeSet<>(file.properties().keySet());
    properties.addAll(file.weights() == null ? List.of(NAME) : List.of(NAME, WEIGHT));
    properties.addAll(file.edgeProperties().keySet());
    return switch (token) {
      case LABEL -> file.labels().keySet();
      case RELATIONSHIP_TYPE -> new TreeSet<>(file.types());
      case PROPERTY -> properties;
    };
  }

  @Override
  public void require(Token token, Key<?> key, String name) {
    Set<String> known = names(token);
    if (!known.contains(name)) {
      String suggestion = Spelling.suggestion(name, known);
      throw new ElliException(
          "`%s` names the %s `%s`, which the file does not have.%s%s"
              .formatted(
                  key.name(),
                  token.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                  name,
                  suggestion.isEmpty()
                      ? " It has " + known.stream().limit(10).toList() + "."
                      : suggestion,
                  token == Token.PROPERTY ? " --node-table adds properties of nodes." : ""));
    }
  }

  private BitSet labelled(List<String> labels) {
    BitSet nodes = new BitSet();
    file.labels()
        .forEach(
            (label, holders) -> {
              if (labels.isEmpty() || labels.contains(label)) {
                nodes.or(holders);
              }
            });
    return nodes;
  }

  /** The edges of the types that have both ends among the nodes. */
  private IntStream edges(IntPredicate nodes, List<String> types) {
    return IntStream.range(0, file.edgeCount())
        .filter(edge -> types.isEmpty() || types.contains(file.types().get(edge)))
        .filter(edge -> nodes.test(file.sources()[edge]) && nodes.test(file.targets()[edge]));
  }

  @Override
  public Range countNodes(List<String> labels, Job job) {
    return Range.exactly(labelled(labels).cardinality());
  }

  @Override
  public Range countRelationships(List<String> labels, List<String> types, Job job) {
    return Range.exactly(edges(labelled(labels)::get, types).count());
  }

  @Override
  public Range countRelationships(NodeIds nodes, List<String> types, Job job) {
    return Range.exactly(edges(node -> nodes.indexOf(node) >= 0, types).count());
  }

  @Override
  public NodeIds nodes(List<String> labels, Job job) {
    return NodeIds.of(labelled(labels).stream().asLongStream().toArray());
  }

  @Override
  public NodeIds sample(List<String> labels, int size, Job job) {
    return NodeIds.of(labelled(labels).stream().limit(size).asLongStream().toArray());
  }

  @Override
  public NodeIds having(NodeIds nodes, List<String> labels, Job job) {
    return NodeIds.of(
        labelled(labels).stream().asLongStream().filter(id -> nodes.indexOf(id) >= 0).toArray());
  }

  @Override
  public long[] resolve(List<?> items, IntFunction<String> place, Job job) {
    Map<String, Integer> numbers = new HashMap<>();
    for (int node = 0; node < file.names().size(); node++) {
      numbers.putIfAbsent(file.names().get(node), node);
    }
    long[] ids = new long[items.size()];
    for (int at = 0; at < ids.length; at++) {
      Integer node = numbers.get(String.valueOf(items.get(at)));
      if (node == null) {
        throw new ElliException(
            "%s is %s, which is not the name of a node in the file."
                .formatted(place.apply(at), CypherValues.describe(items.get(at))));
      }
      ids[at] = node;
    }
    return ids;
  }

  @Override
  public void readProperty(NodeIds nodes, String property, Job job, ValueVisitor visitor) {
    Map<Integer, Object> values = file.properties().getOrDefault(property, Map.of());
    boolean names = property.equals(NAME) && values.isEmpty();
    for (int index = 0; index < nodes.count(); index++) {
      int node = (int) nodes.id(index);
      visitor.visit(index, names ? file.names().get(node) : values.get(node));
    }
  }

  @Override
  public void readRelationships(
      NodeIds nodes, Filter filter, long expected, Job job, RelationshipVisitor visitor) {
    edges(node -> nodes.indexOf(node) >= 0, filter.types())
        .forEach(
            edge -> {
              int source = file.sources()[edge];
              int target = file.targets()[edge];
              Weights.Rule rule = filter.weights().of(file.types().get(edge));
              String property = rule.property();
              Object value =
                  property == null
                      ? null
                      : edgeValue(
                          edge, property, file.weights() != null && property.equals(WEIGHT));
              Supplier<String> ends =
                  () ->
                      "edge from '%s' to '%s'"
                          .formatted(file.names().get(source), file.names().get(target));
              if (!rule.sieve()
                  .admits(
                      key -> edgeValue(edge, key, !file.edgeProperties().containsKey(key)),
                      () -> "the " + ends.get())) {
                return;
              }
              double weight = rule.weigh(value);
              if (Double.isNaN(weight)) {
                throw rule.refusal("The " + ends.get(), value);
              }
              visitor.visit(nodes.indexOf(source), nodes.indexOf(target), weight, rule.type());
            });
  }

  private @Nullable Object edgeValue(int edge, String key, boolean isWeight) {
    double[] weights = file.weights();
    if (!isWeight || weights == null) {
      return file.edgeProperties().getOrDefault(key, Map.of()).get(edge);
    }
    return Double.isNaN(weights[edge]) ? null : weights[edge];
  }

  @Override
  public void requireOn(Token token, String owner, Key<?> key, String property) {
    if (token == Token.LABEL) {
      require(Token.PROPERTY, key, property);
    } else if (!file.edgeProperties().containsKey(property)
        && (file.weights() == null || !property.equals(WEIGHT))) {
      throw new ElliException(
          "`%s` names the property `%s`, which the file's edges do not have."
              .formatted(key.name(), property));
    }
  }

  @Override
  public void readLinks(NodeIds nodes, List<String> types, Job job, NeighborVisitor visitor) {
    edges(node -> nodes.count() > 0, types)
        .forEach(
            edge -> {
              int source = file.sources()[edge];
              int target = file.targets()[edge];
              if (nodes.indexOf(source) >= 0) {
                visitor.visit(nodes.indexOf(source), file.types().get(edge), target);
              }
              if (nodes.indexOf(target) >= 0) {
                visitor.visit(nodes.indexOf(target), file.types().get(edge), source);
              }
            });
  }

  @Override
  public boolean isKnownToBeClosed(NodeIds nodes) {
    return nodes.count() == file.names().size();
  }

  @Override
  public List<Description> descriptions(long[] ids, Wanted wanted, Job job) {
    return new LazyList<>(ids.length, at -> description((int) ids[at]));
  }

  private Description description(int node) {
    String name = file.names().get(node);
    List<String> labels = new ArrayList<>(1);
    file.labels()
        .forEach(
            (label, holders) -> {
              if (holders.get(node)) {
                labels.add(label);
              }
            });
    if (file.properties().isEmpty()) {
      return new Description(name, labels, Map.of(NAME, name));
    }
    Map<String, Object> properties = new HashMap<>();
    file.properties()
        .forEach((key, values) -> properties.compute(key, (same, absent) -> values.get(node)));
    properties.put(NAME, caption(node, file.captionKeys(), List.of(NAME)));
    return new Description(name, labels, Map.copyOf(properties));
  }

  @Override
  public String describe(long nodeId) {
    return "Node '" + file.names().get((int) nodeId) + "'";
  }
}
