package elli.tools.reader;

import elli.config.CypherValues;
import elli.config.ValueKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The graph that a format's reader is filling in. */
final class Draft {
  private static final Pattern NO_VALUE = Pattern.compile("(?i)#?n/?a|nan|null|none|[?-]");

  final ReadOptions options;
  private final List<String> notes = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final NodeNumbers first = new NodeNumbers();
  private final NodeNumbers second = new NodeNumbers();
  private final IntStream.Builder sources = IntStream.builder();
  private final IntStream.Builder targets = IntStream.builder();
  private final List<String> types = new ArrayList<>();
  private final Map<String, String> typeNames = new HashMap<>();
  private final Map<String, BitSet> labels = new TreeMap<>();
  private final Map<String, Map<Integer, Object>> properties = new TreeMap<>();
  private final Map<String, List<String>> edgeColumns = new TreeMap<>();
  private double @Nullable [] weights;
  private boolean bipartite;

  Draft(ReadOptions options) {
    this.options = options;
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  /** Says how the file was understood, ahead of the other notes. */
  void describe(String sentence) {
    notes.add(0, sentence);
  }

  /** From now on, the first ends are of one kind and the second ends of another. */
  void separateKinds(String firstKind, String secondKind) {
    bipartite = true;
    note("Two kinds of node: %s are clustered through %s.".formatted(firstKind, secondKind));
  }

  /** The number of the node that the file calls {@code id}, which is added if it is new. */
  int node(String id) {
    return numberIn(first, id, EdgeList.LEFT);
  }

  /** As {@link #node}, for the second end of an edge. */
  int secondEnd(String id) {
    return bipartite ? numberIn(second, id, EdgeList.RIGHT) : node(id);
  }

  private int numberIn(NodeNumbers kind, String id, String label) {
    int node = kind.get(id);
    if (node == NodeNumbers.NONE) {
      node = add(id, label);
      kind.put(id, node);
    }
    return node;
  }

  private int add(String name, String label) {
    int node = names.size();
    names.add(name);
    if (bipartite) {
      label(node, label);
    }
    return node;
  }

  List<String> names() {
    return names;
  }

  /** Whether the node is one to cluster, and not of the second kind. */
  boolean isOfFirstKind(int node) {
    return !bipartite || !labels.getOrDefault(EdgeList.RIGHT, new BitSet()).get(node);
  }

  /** Adds a node that no edge names. */
  int addIsolated(String name) {
    return add(name, EdgeList.LEFT);
  }

  void rename(int node, String name) {
    names.set(node, name);
  }

  void label(int node, String label) {
    labels.computeIfAbsent(label, unused -> new BitSet()).set(node);
  }

  /** Gives the node a property. An empty text is no value. */
  void property(int node, String key, String text) {
    if (!text.isEmpty()) {
      properties.computeIfAbsent(key, unused -> new HashMap<>()).put(node, Literals.typed(text));
    }
  }

  /**
   * Gives each of these properties one type, where its cells suggest several. Among numbers or
   * dates, a word such as NA is no value. Where under nine in ten are of one type, all are texts.
   */
  void settleTypes(List<String> keys) {
    for (String key : keys) {
      Map<Integer, Object> values = properties.getOrDefault(key, Map.of());
      if (values.values().stream().anyMatch(value -> !(value instanceof String))) {
        values
            .values()
            .removeIf(value -> value instanceof String text && NO_VALUE.matcher(text).matches());
        Map<ValueKind, Long> kinds =
            values.values().stream()
                .collect(Collectors.groupingBy(ValueKind::of, Collectors.counting()));
        long most = Collections.max(kinds.values());
        if (10 * most < 9L * values.size() || kinds.getOrDefault(ValueKind.STRING, 0L) == most) {
          values.replaceAll(
              (node, value) ->
                  (value.getClass().isArray() ? CypherValues.asList(value) : value).toString());
        }
      }
    }
  }

  void edge(int source, int target, String type) {
    sources.add(source);
    targets.add(target);
    types.add(type.isEmpty() ? EdgeList.LINK : typeNames.computeIfAbsent(type, same -> same));
  }

  /** The weight of each edge, in their order. */
  void weigh(double[] values) {
    weights = options.unweighted ? null : values;
  }

  /** A cell for each edge, in their order. */
  void edgeColumn(String name, List<String> cells) {
    edgeColumns.put(name, PackedTexts.copyOf(cells));
  }

  boolean hasEdges() {
    return !types.isEmpty();
  }

  EdgeList finish() {
    noteNamesThatDifferInCase();
    BitSet unlabelled = new BitSet();
    unlabelled.set(0, names.size());
    labels.values().forEach(unlabelled::andNot);
    if (!unlabelled.isEmpty()) {
      labels.computeIfAbsent(EdgeList.NODE, unused -> new BitSet()).or(unlabelled);
    }
    return new EdgeList(
        PackedTexts.copyOf(names),
        sources.build().toArray(),
        targets.build().toArray(),
        weights,
        typeNames.isEmpty() ? Collections.nCopies(types.size(), EdgeList.LINK) : types,
        labels,
        properties,
        edgeColumns,
        bipartite,
        List.copyOf(notes));
  }

  private void noteNamesThatDifferInCase() {
    Map<String, String> seen = new HashMap<>();
    List<String> twins = new ArrayList<>();
    for (String name : names) {
      String twin = Literals.isDigits(name) ? null : seen.put(name.toLowerCase(Locale.ROOT), name);
      if (twin != null && !twin.equals(name)) {
        twins.add(Problem.quote(twin) + " and " + Problem.quote(name));
      }
    }
    if (!twins.isEmpty()) {
      note(
          "Names that differ in case are different nodes, such as "
              + twins.get(0)
              + (twins.size() == 1 ? "." : "; there are " + twins.size() + " such pairs."));
    }
  }
}
