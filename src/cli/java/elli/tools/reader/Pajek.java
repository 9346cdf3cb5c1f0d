package elli.tools.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pajek: numbered vertices, then sections of edges, arcs, lists of neighbours or a matrix. */
final class Pajek {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"|\\S++");

  private final Map<Long, String> captions = new TreeMap<>();

  /** Each edge as its two vertices, its weight and its relation. */
  private final List<Row> edges = new ArrayList<>();

  private String section = "";
  private String relation = "";
  private long vertices;

  /** How many vertices are of the first kind in a two-mode network; else 0. */
  private long firstMode;

  private long matrixCells;

  private Pajek() {}

  static void read(String text, Draft draft) {
    Pajek pajek = new Pajek();
    long number = 0;
    for (String line : (Iterable<String>) text.lines()::iterator) {
      Row row = new Row(++number, WORD.matcher(line).results().map(word -> word.group()).toList());
      if (row.cell(0).startsWith("*")) {
        pajek.begin(row);
      } else if (!row.cell(0).matches("|[%#].*")) {
        pajek.add(row);
      }
    }
    pajek.addTo(draft);
  }

  private void begin(Row row) {
    String name = row.cell(0).toLowerCase(Locale.ROOT);
    // A project file goes on with partitions and vectors, which have *Vertices of their own.
    if (name.matches("\\*(partition|vector|permutation|cluster|hierarchy)")
        || (section.equals("*other") && name.equals("*vertices"))) {
      name = "*other";
    } else if (!name.matches("\\*(network|vertices|matrix|(edges|arcs)(list)?)")) {
      throw row.problem("is no section of Pajek's.");
    } else if (vertices > 0 && name.matches("\\*(vertices|network)")) {
      throw row.problem("begins a second network. Save each in a file of its own.");
    } else if (name.equals("*vertices")) {
      vertices = row.count(1);
      firstMode = Math.max(0, row.count(2));
      if (firstMode >= vertices) {
        throw row.problem("should give the number of vertices.");
      }
    }
    section = name;
    relation = row.cell(1).startsWith(":") ? Row.unquoted(row.cell(2)) : "";
    matrixCells = 0;
  }

  private void add(Row row) {
    switch (section) {
      case "*vertices" -> captions.put(vertex(row, 0), Row.unquoted(row.cell(1)));
      // Drawing options such as "c Blue" may stand in place of the weight.
      case "*edges", "*arcs" ->
          edge(
              row,
              vertex(row, 0),
              vertex(row, 1),
              row.width() == 3 || row.isNumber(2) ? row.cell(2) : "1");
      case "*edgeslist", "*arcslist" ->
          IntStream.range(1, row.width())
              .forEach(at -> edge(row, vertex(row, 0), vertex(row, at), "1"));
      case "*matrix" -> row.cells().forEach(cell -> addMatrixCell(row, cell));
      case "*other" -> {}
      default -> throw row.problem("stands before *Vertices.");
    }
  }

  private void addMatrixCell(Row row, String cell) {
    long width = vertices - firstMode;
    if (width < 1 || matrixCells / width >= (firstMode == 0 ? vertices : firstMode)) {
      throw row.problem("has more values than *Vertices allows.");
    }
    if (!Numbers.isZero(cell)) {
      edge(row, 1 + matrixCells / width, 1 + firstMode + matrixCells % width, cell);
    }
    matrixCells++;
  }

  private long vertex(Row row, int column) {
    if (row.count(column) < 1 || row.count(column) > vertices) {
      throw row.problem("should name vertices from 1 to %s.", vertices);
    }
    return row.count(column);
  }

  private void edge(Row row, long source, long target, String weight) {
    captions.putIfAbsent(source, "");
    captions.putIfAbsent(target, "");
    edges.add(
        new Row(
            row.line(), List.of(Long.toString(source), Long.toString(target), weight, relation)));
  }

  private void addTo(Draft draft) {
    if (firstMode > 0 && !Boolean.FALSE.equals(draft.options.bipartite)) {
      draft.separateKinds("vertices 1 to " + firstMode, "the others");
    } else {
      draft.options.refuseBipartite("a Pajek network of one mode");
    }
    LongToIntFunction node =
        vertex ->
            vertex > firstMode
                ? draft.secondEnd(Long.toString(vertex))
                : draft.node(Long.toString(vertex));
    draft.declared(vertices, captions.size()).forEach(vertex -> captions.putIfAbsent(vertex, ""));
    captions.replaceAll((vertex, caption) -> caption.isEmpty() ? vertex.toString() : caption);
    Map<String, Long> uses =
        captions.values().stream()
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    captions.forEach(
        (vertex, name) ->
            draft.rename(
                node.applyAsInt(vertex),
                uses.getOrDefault(name, 1L) > 1 ? name + " (" + vertex + ")" : name));
    edges.forEach(
        edge ->
            draft.edge(
                node.applyAsInt(edge.count(0)), node.applyAsInt(edge.count(1)), edge.cell(3)));
    boolean weighted =
        edges.stream().anyMatch(edge -> !edge.cell(2).equals("1"))
            && draft.weigh(Table.of(Row.NONE, edges), 2);
    draft.describe("Pajek: " + (weighted ? "with weights." : "no weights."));
  }
}
