package elli.tools.reader;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The CSV whose header declares its columns: that of neo4j-admin's import, and APOC's export. */
final class Exports {
  /** As in id:ID(Person){label:Person}, or tags:string[]. */
  private static final Pattern FIELD =
      Pattern.compile("(?s)(.*?):\\s*+(\\w++)(\\[])?(?:\\(([^)]*+)\\))?\\s*+(\\{.*})?(?::\\w++)?");

  private static final Pattern OWN = Pattern.compile("id|start_id|end_id|label|type|ignore");
  private static final Pattern NOISE =
      Pattern.compile("(?i)(\\.\\w{3}(\\.gz)?$)|(?<![a-z])headers?(?![a-z])");

  /** A column's declaration. {@code type} is in lower case, and empty if there is none. */
  private record Field(
      int column, String name, String type, boolean list, String space, Map<?, ?> options) {
    static List<Field> of(Row header) {
      return IntStream.range(0, header.width()).mapToObj(at -> of(at, header.cell(at))).toList();
    }

    private static Field of(int column, String cell) {
      Matcher parts = FIELD.matcher(cell);
      if (!parts.matches()) {
        return new Field(column, cell, "", false, "", Map.of());
      }
      Map<?, ?> options =
          CypherText.parse(Objects.toString(parts.group(5), "")) instanceof Map<?, ?> map
              ? map
              : Map.of();
      return new Field(
          column,
          parts.group(1),
          parts.group(2).toLowerCase(Locale.ROOT),
          parts.group(3) != null,
          Objects.toString(parts.group(4), ""),
          options);
    }
  }

  private final Records records;
  private final Set<String> spaces = new HashSet<>();
  private int edges;
  private int strays;
  private String firstStray = "";

  Exports(Draft draft) {
    records = new Records(draft);
  }

  static boolean isHeader(Row row) {
    return isApoc(row)
        || holdsEdges(row)
        || !having(row, "id").isEmpty()
        || !having(row, "label").isEmpty();
  }

  private static boolean isApoc(Row row) {
    return Stream.of("_id", "_start", "_end").allMatch(name -> own(row, name) >= 0);
  }

  static boolean holdsEdges(Row header) {
    return !having(header, "start_id").isEmpty() && !having(header, "end_id").isEmpty();
  }

  private static int own(Row header, String name) {
    return Heading.first(
        header, cell -> StringUtils.substringBefore(cell, ":").equalsIgnoreCase(name));
  }

  private static List<Field> having(Row header, String type) {
    return Field.of(header).stream().filter(field -> field.type.equals(type)).toList();
  }

  /** The table below such a header, or null. */
  static @Nullable Table headed(Table all) {
    return IntStream.range(0, Math.min(all.rows().size(), Header.SEARCHED_ROWS))
        .filter(at -> isHeader(all.rows().get(at)))
        .mapToObj(all::below)
        .findFirst()
        .orElse(null);
  }

  /** What a header's file and those of its data have in common: movies_header.csv is movies. */
  static String stem(String fileName) {
    return StringUtils.strip(
        NOISE.matcher(fileName).replaceAll("").replaceAll("[-_. ]+", "_"), "_");
  }

  /** Reads a file that is all there is. */
  static void read(Table all, Draft draft) {
    Table table = headed(all);
    if (table == null) {
      throw new Problem("it has no header with :ID or :START_ID, nor with _id, _start and _end.");
    }
    if (isApoc(table.noteTitles(all, draft).names())) {
      readApoc(table.withoutRepeats(draft), draft);
    } else {
      Exports exports = new Exports(draft);
      exports.add(table, "");
      exports.finish();
    }
  }

  /** Rows of nodes and rows of relationships under one header. With useTypes, it has :id. */
  private static void readApoc(Table table, Draft draft) {
    Records records = new Records(draft);
    Row header = table.names();
    int[] own =
        Stream.of("_id", "_labels", "_start", "_end", "_type")
            .mapToInt(name -> own(header, name))
            .toArray();
    boolean typed = !having(header, "id").isEmpty();
    List<Field> fields =
        Field.of(header).stream().filter(field -> !ArrayUtils.contains(own, field.column)).toList();
    for (Row row : table.rows()) {
      row.requireWidth(header.width(), "");
      Map<String, Object> attributes = new HashMap<>();
      for (Field field : fields) {
        String cell = row.cell(field.column);
        if (!cell.isEmpty()) {
          boolean string =
              field.type.equals("string")
                  || (typed && field.type.isEmpty() && !cell.matches("(?s)\\[.*]"));
          attributes.put(
              field.name, string ? Literals.value(cell) : Records.guess(field.name, cell));
        }
      }
      if (row.cell(own[2]).isEmpty() && row.cell(own[3]).isEmpty()) {
        records.node(
            row.line(), Records.id(row.cell(own[0])), Records.labels(row.cell(own[1])), attributes);
      } else {
        records.edge(
            row.line(),
            Records.id(row.cell(own[2])),
            Records.id(row.cell(own[3])),
            row.cell(own[4]),
            attributes);
      }
    }
    records.finish("APOC's export", Records.USUAL_CAPTION);
  }

  /**
   * Adds a file of an import. All those of nodes come first.
   *
   * @param stem stands in for the label or type that the importer would take as an argument
   */
  void add(Table repeating, String stem) {
    Table table = repeating.withoutRepeats(records.draft);
    Row header = table.names();
    table.rows().forEach(row -> row.requireWidth(header.width(), ""));
    Map<String, List<@Nullable Object>> columns = new HashMap<>();
    for (Field field : Field.of(header)) {
      if (!field.name.isEmpty()
          && (field.type.equals("id") || !OWN.matcher(field.type).matches())) {
        columns.put(field.name, values(table, field));
      }
    }
    String named =
        stem.replaceAll(
            "(?i)^(.*_)?(nodes?|rels?|relationships?|edges?)(_|$)|_(nodes?|rels?|relationships?|edges?)$|_?(part)?\\d+$",
            "");
    Map<String, List<Field>> own =
        Stream.of("id", "start_id", "end_id", "label", "type")
            .collect(Collectors.toMap(type -> type, type -> having(header, type)));
    boolean holdsEdges = holdsEdges(header);
    if (holdsEdges) {
      checkSpaces(header);
    }
    for (int at = 0; at < table.rows().size(); at++) {
      Row row = table.rows().get(at);
      Function<String, List<Field>> fields = type -> own.getOrDefault(type, List.of());
      Map<String, Object> attributes = new HashMap<>();
      for (Map.Entry<String, List<@Nullable Object>> column : columns.entrySet()) {
        Object value = column.getValue().get(at);
        attributes.compute(column.getKey(), (key, absent) -> value);
      }
      if (holdsEdges) {
        String type = StringUtils.defaultIfEmpty(id(row, fields.apply("type")).text(), named);
        addEdge(
            row,
            id(row, fields.apply("start_id")),
            id(row, fields.apply("end_id")),
            type,
            attributes);
      } else {
        List<Field> ids = fields.apply("id");
        Records.Id id =
            ids.isEmpty() ? new Records.Id(stem, Long.toString(row.line())) : id(row, ids);
        List<String> labels =
            Stream.concat(
                    fields.apply("label").stream().map(field -> row.cell(field.column)),
                    ids.stream().map(field -> field.options.get("label")))
                .flatMap(given -> Records.labels(given).stream())
                .toList();
        spaces.add(id.space());
        records.node(row.line(), id, labels.isEmpty() ? label(id, named) : labels, attributes);
      }
    }
  }

  /** An id space that is spelled in two ways would give each node twice. */
  private void checkSpaces(Row header) {
    List<String> lacking =
        Stream.of("start_id", "end_id")
            .map(end -> having(header, end).get(0))
            .filter(end -> !spaces.isEmpty() && !spaces.contains(end.space))
            .map(end -> header.cell(end.column))
            .toList();
    if (lacking.size() == 2) {
      throw header.problem(
          "has no id space of the files of nodes, which have %s. Spell it alike in all headers, or"
              + " add the missing file.",
          new TreeSet<>(spaces));
    }
    lacking.forEach(
        end -> records.draft.note("No file has the nodes of '%s', so they have only ids.", end));
  }

  private static List<String> label(Records.Id id, String otherwise) {
    return Records.labels(
        id.space().isEmpty() ? otherwise : id.space().replaceFirst("(?i)[-_ ]id$", ""));
  }

  /** Several columns make one id. */
  private static Records.Id id(Row row, List<Field> fields) {
    String text =
        fields.stream().map(field -> row.cell(field.column)).collect(Collectors.joining());
    return new Records.Id(fields.isEmpty() ? "" : fields.get(0).space, text);
  }

  private void addEdge(
      Row row, Records.Id source, Records.Id target, String type, Map<String, Object> attributes) {
    for (Records.Id end : List.of(source, target)) {
      if (end.text().isEmpty()) {
        throw row.problem("lacks one of its two nodes. Complete the row or remove it.");
      }
      if (!spaces.contains(end.space())) {
        records.mention(end, label(end, ""), Map.of());
      }
    }
    edges++;
    if (records.has(source) && records.has(target)) {
      records.edge(0, source, target, type, attributes);
    } else if (strays++ == 0) {
      firstStray = row.toString();
    }
  }

  void finish() {
    String finding = "%s of %s relationships name a node that no file has, such as '%s'. ";
    if (2 * strays > edges) {
      throw new Problem(
          finding + "Spell the ids alike, or add the missing file.", strays, edges, firstStray);
    } else if (strays > 0) {
      records.draft.note(finding + "They were left out.", strays, edges, firstStray);
    }
    records.draft.showsIds = true;
    records.finish("Files of neo4j-admin's import", Records.ANY_CAPTION);
  }

  private List<@Nullable Object> values(Table table, Field field) {
    String type =
        field.type.equals("id")
            ? QueryRows.text(field.options, "id-type").toLowerCase(Locale.ROOT)
            : field.type;
    // Numbers and dates may have been through a spreadsheet.
    boolean spelled =
        !field.list && type.matches("int|long|short|byte|float|double|(local)?date(time)?");
    List<@Nullable Object> read =
        spelled ? Cells.read(table, field.column, true, records.draft) : List.of();
    List<@Nullable Object> values = new ArrayList<>();
    for (Row row : table.rows()) {
      String cell = row.cell(field.column);
      Object value = spelled ? read.get(values.size()) : cell.isEmpty() ? null : cell;
      try {
        values.add(
            value == null
                ? null
                : field.list || type.equals("vector")
                    ? Literals.value(
                        Stream.of(cell.split(";", -1))
                            .map(item -> convert(item, type, field))
                            .map(item -> item instanceof Number ? item : item.toString())
                            .toList())
                    : convert(value.toString(), type, field));
      } catch (NumberFormatException | ArithmeticException | DateTimeException e) {
        throw new Problem(
            row.line(),
            "'%s' does not fit the type of %s. Correct it or the header.",
            cell,
            table.name(field.column));
      }
    }
    return values;
  }

  private static Object convert(String text, String type, Field field) {
    ZoneId zone = ZoneId.of(Objects.toString(field.options.get("timezone"), "Z"));
    return switch (type) {
      case "", "string", "char" -> text;
      case "int", "long", "short", "byte" ->
          new BigDecimal(StringUtils.left(text.strip(), 40)).longValueExact();
      case "float", "double", "vector" -> Double.valueOf(text);
      case "boolean" -> Boolean.valueOf(text);
      case "point" ->
          Literals.typed(
              text.replaceFirst(
                  "\\{",
                  "{crs: '"
                      + Matcher.quoteReplacement(
                          Objects.toString(
                              field.options.get("crs"), text.contains("latitude") ? "wgs" : ""))
                      + "', "));
      default -> Literals.temporal(type, text, zone);
    };
  }
}
