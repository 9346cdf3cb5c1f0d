package elli.tools.reader;

import elli.tools.reader.ReadOptions.Format;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;

/** Reads the graph in files: bytes to text, text to a format, and that to nodes and edges. */
public final class GraphReader {
  /** A format shows itself within this many characters, after any licence in comments. */
  private static final int OPENING = 1 << 16;

  private static final Pattern COMMENT_LINES = Pattern.compile("(?m)^[ \\t]*+[#%].*+");
  private static final Map<Format, String> OPENINGS =
      new EnumMap<>(
          Map.of(
              Format.GRAPHML, "(?s)\\s*+(?=<[?!g]).*?<(\\w+:)?(graphml|gexf)\\b",
              Format.GML,
                  "(?i)\\s*+(?:(?!graph\\b)\\w++\\h++(?:\"[^\"]*+\"|\\S++)\\s*+){0,9}graph\\s*+\\[",
              Format.PAJEK, "(?i)\\s*+\\*(vertices|network)\\b",
              Format.JSON, "\\s*+(\\[\\s*+)?\\{\\s*+\""));
  private static final Pattern XML_IN_OTHER_ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding=[\"'](?!(?i)utf)");
  private static final Pattern TABLE_FILE =
      Pattern.compile("(?is)[^.].*\\.(csv|tsv|psv|txt)(\\.gz)?");

  private final ReadOptions options;
  private final Draft draft;

  /** The file that a problem is about. */
  private String current = "";

  private GraphReader(ReadOptions options) {
    this.options = options;
    this.draft = new Draft(options);
  }

  /** The tables in a folder, or else the file itself. */
  public static List<Path> files(Path place) {
    if (!Files.isDirectory(place)) {
      return List.of(place);
    }
    try (Stream<Path> all = Files.list(place)) {
      return all.filter(
              file ->
                  TABLE_FILE.matcher(file.getFileName().toString()).matches()
                      && Files.isRegularFile(file))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new FileException("Cannot read " + place, e);
    }
  }

  /** Reads files and folders, or throws a {@link FileException} with the line and the cause. */
  public static FileGraph read(List<Path> places, ReadOptions options) {
    GraphReader reader = new GraphReader(options);
    return reader.read(
        places.stream().map(Path::toString).collect(Collectors.joining(", ")),
        places.stream().anyMatch(Files::isDirectory),
        () -> reader.open(places));
  }

  /** As for a file; {@code name} stands for the stream in messages. */
  public static FileGraph read(InputStream pipe, String name, ReadOptions options) {
    return new GraphReader(options).read(name, false, () -> List.of(Input.of(pipe, name)));
  }

  private List<Input> open(List<Path> places) throws IOException {
    List<Input> inputs = new ArrayList<>();
    for (Path file : places.stream().flatMap(place -> files(place).stream()).distinct().toList()) {
      current = file.toString();
      inputs.add(Input.of(file));
    }
    return inputs;
  }

  private FileGraph read(String name, boolean folder, IOSupplier<List<Input>> given) {
    try {
      current = name;
      List<Input> inputs = new ArrayList<>(given.get());
      List<Input> beside = open(Stream.ofNullable(options.nodeTable).toList());
      long allowed = Input.MAX_BYTES;
      for (Input input : Stream.concat(inputs.stream(), beside.stream()).toList()) {
        current = input.name();
        allowed -= input.measure(allowed);
      }
      Map<Input, Table> nodeTables = new LinkedHashMap<>();
      for (Input input : beside) {
        Table table = Table.parse(text(input), new ReadOptions(), true);
        if (Exports.headed(table) == null) {
          nodeTables.put(input, table);
        } else {
          inputs.add(input);
        }
      }
      if (folder || inputs.size() > 1) {
        readImport(inputs, name, folder);
      } else {
        readOne(inputs.get(0));
      }
      if (draft.isEmpty()) {
        throw new Problem("it holds no edges.");
      }
      nodeTables.forEach(
          (input, table) -> {
            current = input.name();
            NodeTable.readBeside(table, draft);
          });
      return draft.finish();
    } catch (Problem problem) {
      throw new FileException(current + problem.getMessage());
    } catch (IOException e) {
      throw new FileException("Cannot read " + current, e);
    }
  }

  private String text(Input input) throws IOException {
    current = input.name();
    return input.text(draft);
  }

  private void readOne(Input input) throws IOException {
    String text = text(input);
    Format format = options.format == null ? declared(text, input.name()) : options.format;
    if (format == Format.GRAPHML || format == Format.GEXF) {
      boolean declares =
          options.encoding == null && XML_IN_OTHER_ENCODING.matcher(text).lookingAt();
      Xml.read(
          declares
              ? new InputSource(input.open())
              : new InputSource(new StringReader(text.stripLeading())),
          draft);
    } else if (format == Format.GML) {
      Gml.read(text, draft);
    } else if (format == Format.PAJEK) {
      Pajek.read(text, draft);
    } else if (format == Format.JSON) {
      Table rows = Json.read(text, draft);
      if (rows != null) {
        readTable(rows, TableShape.isAskedFor(rows.names(), options) ? Format.NODES : Format.EDGES);
      }
    } else {
      boolean headed =
          format == Format.NODES || (!options.nodeColumns.isEmpty() && options.nodeTable == null);
      Table table = Table.parse(text, options, headed).requireRows();
      if (format == null && QueryRows.isShapeOf(table)) {
        QueryRows.read(table, draft);
      } else {
        readTable(table, format == null ? shape(table) : format);
      }
    }
  }

  /** The format that the text's opening or the file's name declares; null if neither does. */
  private @Nullable Format declared(String text, String name) {
    String opening = COMMENT_LINES.matcher(StringUtils.left(text, OPENING)).replaceAll("");
    return OPENINGS.entrySet().stream()
        .filter(format -> Pattern.compile(format.getValue()).matcher(opening).lookingAt())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(
            name.matches("(?is).*\\.sif(\\.gz)?") && !options.choosesEnds() ? Format.SIF : null);
  }

  /** The format that a table's content shows. Columns that the user chose make it an edge list. */
  private Format shape(Table table) {
    Table export = Exports.headed(table);
    Table nodes = Header.ofNodes(table);
    if (MatrixMarket.isAnnounced(table)) {
      return Format.MTX;
    } else if (options.choosesEnds()
        || (export != null && options.bipartite != null && Exports.holdsEdges(export.names()))) {
      return Format.EDGES;
    } else if (export != null) {
      return Format.IMPORT;
    } else if (TableShape.isAskedFor(nodes.names(), options)) {
      return Format.NODES;
    } else if (new Metis(table).fits()) {
      return Format.METIS;
    } else if (Matrix.isShapeOf(table)) {
      return Format.MATRIX;
    } else if (Sif.isShapeOf(table, options)) {
      return Format.SIF;
    }
    return TableShape.holdsNodes(nodes, options) ? Format.NODES : Format.EDGES;
  }

  private void readTable(Table table, Format format) {
    switch (format) {
      case MATRIX -> Matrix.read(table, draft);
      case MTX -> MatrixMarket.read(table, draft);
      case SIF -> Sif.read(table, draft);
      case METIS -> new Metis(table).read(draft);
      case NODES -> NodeTable.readAlone(table, draft);
      case IMPORT, APOC -> Exports.read(table, draft);
      default -> EdgeTable.read(table, draft);
    }
  }

  /** A file without a header takes that of the file that it is named after, or given after. */
  private void readImport(List<Input> inputs, String name, boolean folder) throws IOException {
    Map<Input, Table> tables = new LinkedHashMap<>();
    for (Input input : inputs) {
      String text = text(input);
      String top = text.lines().limit(Header.SEARCHED_ROWS).collect(Collectors.joining("\n"));
      if (top.lines()
          .anyMatch(
              line ->
                  Stream.of(Separator.values())
                      .anyMatch(each -> Exports.isHeader(each.row(line))))) {
        Table all = Table.parse(text, options, true);
        Optional.ofNullable(Exports.headed(all))
            .ifPresent(table -> tables.put(input, table.noteTitles(all, draft)));
      }
    }
    Map<Input, Table> headers = new LinkedHashMap<>(tables);
    Input latest = null;
    for (Input input : inputs) {
      String stem = Exports.stem(input.fileName());
      Input header =
          headers.keySet().stream()
              .filter(
                  each ->
                      stem.matches(
                          Pattern.quote(Exports.stem(each.fileName()))
                              + "(?i)_?(part|data)?[_\\d]*"))
              .max(Comparator.comparing(each -> each.fileName().length()))
              .orElse(folder ? null : latest);
      Table top = headers.get(header);
      if (headers.containsKey(input)) {
        latest = headers.get(input).rows().isEmpty() ? input : null;
      } else if (top != null) {
        tables.put(input, top.with(top.names(), top.separator().split(text(input), null)));
      } else if (folder) {
        draft.note("%s has no header of an import and was left out.", input.fileName());
      } else {
        current = input.name();
        throw new Problem(
            "it has no header with :ID or :START_ID. Only the files of neo4j-admin's import are"
                + " read together; --node-table adds a plain table of nodes.");
      }
    }
    Exports exports = new Exports(draft);
    for (boolean edges : List.of(false, true)) {
      tables.forEach(
          (input, table) -> {
            current = input.name();
            if (Exports.holdsEdges(table.names()) == edges) {
              exports.add(table, Exports.stem(input.fileName()));
            }
          });
    }
    current = name;
    if (tables.isEmpty()) {
      throw new Problem("it holds no file of neo4j-admin's import. Name the file to cluster.");
    }
    exports.finish();
  }
}
