package elli.tools.reader;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which a file can hold a graph. */
enum Format {
  EDGES,
  MATRIX,
  MTX,
  SIF,
  METIS,
  APOC,
  JSON,
  GRAPHML,
  GML,
  PAJEK,
  /** A table of nodes and their properties, without edges. */
  NODES;

  /** A format shows itself within this many characters, after any licence in comments. */
  private static final int OPENING = 1 << 16;

  private static final Pattern COMMENT_LINES = Pattern.compile("(?m)^[ \\t]*+[#%].*+");
  private static final Pattern GRAPHML_START =
      Pattern.compile("(?s)\\s*+(?=<[?!g]).*?<(\\w+:)?graphml\\b");
  private static final Pattern GML_START =
      Pattern.compile("(?i)\\s*+((creator|version)\\s.*+\\s*+){0,3}graph\\s*+\\[");
  private static final Pattern PAJEK_START = Pattern.compile("(?i)\\s*+\\*(vertices|network)\\b");
  private static final Pattern JSON_START = Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+\"");

  /** The format that the text's opening or the file's name declares; null if neither does. */
  static @Nullable Format declared(String text, String fileName) {
    String opening = text.substring(0, Math.min(text.length(), OPENING));
    String content = COMMENT_LINES.matcher(opening).replaceAll("");
    if (GRAPHML_START.matcher(opening).lookingAt()) {
      return GRAPHML;
    }
    if (GML_START.matcher(content).lookingAt()) {
      return GML;
    }
    if (PAJEK_START.matcher(content).lookingAt()) {
      return PAJEK;
    }
    if (JSON_START.matcher(opening).lookingAt()) {
      return JSON;
    }
    return fileName.toLowerCase(Locale.ROOT).matches("(?s).*\\.sif(\\.gz)?") ? SIF : null;
  }

  /** The format that a table's content shows. Columns that the user chose make it an edge list. */
  static Format of(TextTable table, ReadOptions options) {
    if (MatrixMarket.isAnnounced(table)) {
      return MTX;
    }
    if (options.choosesEnds()) {
      return EDGES;
    }
    if (ApocCsv.headerOf(table) != null) {
      return APOC;
    }
    if (TableShape.isAskedFor(table, options)) {
      return NODES;
    }
    if (Metis.isShapeOf(table)) {
      return METIS;
    }
    if (Matrix.isShapeOf(table)) {
      return MATRIX;
    }
    if (Sif.isShapeOf(table, options)) {
      return SIF;
    }
    return TableShape.holdsNodes(table, options) ? NODES : EDGES;
  }
}
