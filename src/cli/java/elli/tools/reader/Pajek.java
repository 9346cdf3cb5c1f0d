package elli.tools.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Pajek: numbered vertices, then sections of edges, arcs, lists of neighbours or a matrix. */
final class Pajek {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"|\\S++");

  private final Map<Long, String> captions = new TreeMap<>();

  /** Each edge as its two vertices, its weight and its relation. */
  private final List<Row> edges = new ArrayList<>();

  private String section = "";
  private String relation = "";
  private long vertices = -1;

  /** How many vertices are of the first kind in a two-mode network; else -1. */
  private long firstMode = -1;

  private long matrixCells;

  private Pajek() {}

  static void read(String text, Draft draft) {
    Pajek pajek = new Pajek();
    long number = 0;
    for (String line : (Iterable<String>) text.lines()::iterator) {
      Row row = new Row(++number, WORD.matcher(line).results().map(word -> word.group()).toList());
      if (row.cell(0).startsWith("*")) {
        pajek.begin(row);
      } else if (row.width() > 0 && !row.cell(0).startsWith("%") && !row.cell(0).startsWith("#")) {
        pajek.add(row);
      }
    }
    pajek.addTo(draft);
  }

  private void begin(Row row) {
    String name = row.cell(0).toLowerCase(Locale.ROOT);
    // A project file goes on with partitions and vectors, which have *Vertices of their own.
    if (section.equals("*other") && name.equals("*vertices")) {
      return;
    }
    if (vertices >= 0 && (name.equals("*vertices") || name.equals("*network"))) {
      throw new Problem(row.line(), "a second network begins. Save each in a file of its own.");
    }
    if (name.equals("*vertices")) {
      vertices = Literals.count(row.cell(1));
      firstMode = Literals.count(row.cell(2));
      if (vertices < 1 || firstMode >= vertices || firstMode == 0) {
        throw new Problem(row.line(), row.quoted() + " should give the number of vertices.");
      }
    }
    boolean other = name.matches("\\*(partition|vector|permutation|cluster|hierarchy)");
    if (!other && !name.matches("\\*(network|vertices|matrix|(edges|arcs)(list)?)")) {
      throw new Problem(row.line(), Problem.quote(row.cell(0)) + " is no section of Pajek's.");
    }
    section = other ? "*other" : name;
    relation = row.cell(1).startsWith(":") ? Row.unquoted(row.cell(2)) : "";
    matrixCells = 0;
  }

  private void add(Row row) {
    switch (section) {
      case "*vertices" -> captions.put(vertex(row, 0), Row.unquoted(row.cell(1)));
      case "*edges", "*arcs" -> {
        // Drawing options such as "c Blue" may stand in place of the weight.
        boolean weighted = row.width() > 3 ? WeightColumn.isNumber(row.cell(2)) : row.width() == 3;
        edge(row, vertex(row, 0), vertex(row, 1), weighted ? row.cell(2) : "1");
      }
      case "*edgeslist", "*arcslist" -> {
        for (int column = 1; column < row.width(); column++) {
          edge(row, vertex(row, 0), vertex(row, column), "1");
        }
      }
      case "*matrix" -> row.cells().forEach(cell -> addMatrixCell(row, cell));
      case "*other" -> {}
      default -> throw new Problem(row.line(), row.quoted() + " stands before *Vertices.");
    }
  }

  private void addMatrixCell(Row row, String cell) {
    long before = Math.max(0, firstMode);
    long width = vertices - before;
    if (width < 1 || matrixCells / width >= (firstMode < 0 ? vertices : firstMode)) {
      throw new Problem(row.line(), "the matrix has more values than *Vertices allows.");
    }
    if (!Matrix.isZero(cell)) {
      edge(row, 1 + matrixCells / width, 1 + before + matrixCells % width, cell);
    }
    matrixCells++;
  }

  private long vertex(Row row, int column) {
    long vertex = Literals.count(row.cell(column));
    if (vertex < 1 || vertex > vertices) {
      throw new Problem(
          row.line(),
          row.quoted() + " should name vertices from 1 to " + Math.max(0, vertices) + ".");
    }
    return vertex;
  }

  private void edge(Row row, long source, long target, String weight) {
    captions.putIfAbsent(source, "");
    captions.putIfAbsent(target, "");
    edges.add(
        new Row(
            row.line(), List.of(Long.toString(source), Long.toString(target), weight, relation)));
  }

  private void addTo(Draft draft) {
    boolean twoModes = firstMode > 0 && !Boolean.FALSE.equals(draft.options.bipartite);
    if (twoModes) {
      draft.separateKinds("vertices 1 to " + firstMode, "the others");
    } else {
      draft.options.refuseBipartite("a Pajek network of one mode");
    }
    Map<String, Integer> numbers = new HashMap<>();
    captions.forEach(
        (vertex, caption) -> {
          String id = vertex.toString();
          int node = vertex > firstMode ? draft.secondEnd(id) : draft.node(id);
          draft.rename(node, caption.isEmpty() ? id : caption);
          numbers.put(id, node);
        });
    for (Row edge : edges) {
      draft.edge(
          numbers.getOrDefault(edge.cell(0), -1),
          numbers.getOrDefault(edge.cell(1), -1),
          edge.cell(3));
    }
    boolean weighted =
        !draft.options.unweighted && edges.stream().anyMatch(edge -> !edge.cell(2).equals("1"));
    if (weighted) {
      draft.weigh(WeightColumn.read(edges, 2, Separator.SPACE, draft.options));
    }
    draft.describe("Pajek: " + (weighted ? "with weights." : "no weights."));
    if (captions.size() < vertices) {
      draft.note(
          "Vertices without a line or an edge were left out: "
              + (vertices - captions.size())
              + ".");
    }
  }
}
