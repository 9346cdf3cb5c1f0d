package elli.tools.reader;

import elli.source.Distances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The graph that a format's reader is filling in. */
final class Draft {
  static final List<String> KINDS = List.of(FileGraph.LEFT, FileGraph.RIGHT);

  /** So many nodes may be declared beyond ten for each line of the file. */
  private static final int FREE_NODES = 100_000;

  final ReadOptions options;
  final List<String> names = new ArrayList<>();

  /** The properties of a node table that show its nodes better than their names do. */
  final List<String> captionKeys = new ArrayList<>();

  /** The names of the columns of the two kinds, where they have any. */
  List<String> kindColumns = List.of();

  /** Null for the order of the ids. */
  int @Nullable [] order;

  /** Whether the result should list the ids beside the names. */
  boolean showsIds;

  private final List<String> ids = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Space first = new Space();
  private final Space second = new Space();
  private final Map<String, Space> spaces = new TreeMap<>(Map.of("", first, "\0", second));
  private final IntStream.Builder sources = IntStream.builder();
  private final IntStream.Builder targets = IntStream.builder();
  private final List<String> types = new ArrayList<>();
  private final Map<String, String> typeNames = new HashMap<>();
  private final Map<String, BitSet> labels = new TreeMap<>();
  private final Map<String, Map<Integer, Object>> properties = new TreeMap<>();
  private final Map<String, Map<Integer, Object>> edgeProperties = new TreeMap<>();
  private double @Nullable [] weights;
  private boolean bipartite;

  /** Nodes by their ids. Large files mostly have small whole numbers, which index an array. */
  private final class Space {
    private static final int MAX_DIGITS = 6;

    private final Map<String, Integer> byText = new HashMap<>();

    /** One more than each number's node. */
    private int[] byNumber = new int[0];

    int node(String id) {
      // 007 is not 7.
      int number =
          id.length() > MAX_DIGITS || (id.startsWith("0") && id.length() > 1)
              ? -1
              : (int) Literals.count(id);
      if (number < 0) {
        return byText.computeIfAbsent(id, this::add);
      }
      if (number >= byNumber.length) {
        byNumber = Arrays.copyOf(byNumber, number + number / 2 + 1);
      }
      if (byNumber[number] == 0) {
        byNumber[number] = add(id) + 1;
      }
      return byNumber[number] - 1;
    }

    private int add(String id) {
      if (bipartite) {
        label(ids.size(), KINDS.get(this == second ? 1 : 0));
      }
      ids.add(id);
      names.add(id);
      return ids.size() - 1;
    }

    /** By length and then by text, which puts numbers in their order. */
    IntStream inOrder() {
      Comparator<String> order =
          Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
      return IntStream.concat(
          IntStream.of(byNumber).filter(node -> node > 0).map(node -> node - 1),
          byText.entrySet().stream()
              .sorted(Map.Entry.comparingByKey(order))
              .mapToInt(Map.Entry::getValue));
    }
  }

  Draft(ReadOptions options) {
    this.options = options;
  }

  void note(String sentence, Object... values) {
    notes.add(Problem.fill(sentence, values));
  }

  /** Says how the file was understood, ahead of the other notes. */
  void describe(String sentence) {
    notes.add(0, sentence);
  }

  /** From now on, the first ends are of one kind and the second ends of another. */
  void separateKinds(String firstKind, String secondKind) {
    bipartite = true;
    note("Two kinds of node: %s are clustered through %s.", firstKind, secondKind);
  }

  /** The number of the node that the file calls {@code id}, which is added if it is new. */
  int node(String id) {
    return first.node(id);
  }

  int node(String space, String id) {
    return spaces.computeIfAbsent(space, unused -> new Space()).node(id);
  }

  /** As {@link #node}, for the second end of an edge. */
  int secondEnd(String id) {
    return (bipartite ? second : first).node(id);
  }

  /** The numbers of the nodes that a file declares; none if that is out of all proportion. */
  LongStream declared(long count, int lines) {
    if (count <= FREE_NODES + 10L * lines) {
      return LongStream.rangeClosed(1, count);
    }
    note("Of the %s nodes that it declares, those without a line or an edge were left out.", count);
    return LongStream.empty();
  }

  /** For each kind, its nodes by their names and else by their ids. */
  List<Map<String, Integer>> nodesByName() {
    List<Map<String, Integer>> kinds = List.of(new HashMap<>(), new HashMap<>());
    BitSet right = bipartite ? labels.getOrDefault(FileGraph.RIGHT, new BitSet()) : new BitSet();
    for (List<String> keys : List.of(ids, names)) {
      IntStream.range(0, keys.size())
          .forEach(node -> kinds.get(right.get(node) ? 1 : 0).put(keys.get(node), node));
    }
    return kinds.subList(0, bipartite ? 2 : 1);
  }

  void rename(int node, String name) {
    names.set(node, name);
  }

  void label(int node, String label) {
    labels.computeIfAbsent(label, unused -> new BitSet()).set(node);
  }

  void property(int node, String key, @Nullable Object value) {
    if (value != null && !value.equals("")) {
      properties.computeIfAbsent(key, unused -> new HashMap<>()).put(node, value);
    }
  }

  void edgeProperty(int edge, String key, @Nullable Object value) {
    if (value != null && (options.edgeColumns == null || options.edgeColumns.contains(key))) {
      edgeProperties.computeIfAbsent(key, unused -> new HashMap<>()).put(edge, value);
    }
  }

  void edge(int source, int target, String type) {
    sources.add(source);
    targets.add(target);
    types.add(type.isEmpty() ? FileGraph.LINK : typeNames.computeIfAbsent(type, same -> same));
  }

  /**
   * Weighs the edges by a column with a row for each, and says whether it did. A column that whole
   * types lack is a property of the others, and no weight unless the user says so.
   */
  boolean weigh(Table table, int column) {
    List<String> cells = table.column(column);
    Set<String> lacking = new TreeSet<>();
    if (!typeNames.isEmpty() && options.defaultWeight == null) {
      lacking.addAll(types);
      IntStream.range(0, cells.size())
          .filter(edge -> !cells.get(edge).isEmpty())
          .forEach(edge -> lacking.remove(types.get(edge)));
    }
    if (options.unweighted || (!lacking.isEmpty() && options.weight == null)) {
      return false;
    }
    Numbers.Mark mark = Numbers.mark(table, cells, Stream.empty(), options);
    weights = new double[cells.size()];
    Arrays.setAll(
        weights,
        edge ->
            lacking.contains(types.get(edge))
                ? Double.NaN
                : Numbers.weight(table.rows().get(edge), column, mark, options));
    if (!options.distances && Distances.namesADistance(table.names().cell(column))) {
      note("If smaller is closer in %s, it needs --weight-meaning distance.", table.name(column));
    }
    return true;
  }

  boolean isEmpty() {
    return types.isEmpty()
        && options.nodeColumns.isEmpty()
        && Set.of("name").containsAll(properties.keySet());
  }

  FileGraph finish() {
    noteNamesThatDifferInCase();
    BitSet unlabelled = new BitSet();
    unlabelled.set(0, names.size());
    labels.values().forEach(unlabelled::andNot);
    unlabelled.stream().forEach(node -> label(node, FileGraph.NODE));
    return new FileGraph(
        names,
        showsIds && !ids.equals(names) ? ids : List.of(),
        order == null ? spaces.values().stream().flatMapToInt(Space::inOrder).toArray() : order,
        captionKeys,
        sources.build().toArray(),
        targets.build().toArray(),
        weights,
        typeNames.isEmpty() ? Collections.nCopies(types.size(), FileGraph.LINK) : types,
        labels,
        properties,
        edgeProperties,
        bipartite,
        notes);
  }

  private void noteNamesThatDifferInCase() {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      String twin = Literals.isDigits(name) ? null : seen.put(name.toLowerCase(Locale.ROOT), name);
      if (twin != null && !twin.equals(name)) {
        note("Names that differ in case are different nodes, such as '%s' and '%s'.", twin, name);
        return;
      }
    }
  }
}
