package elli.tools.reader;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** What the user says about a file. Whatever is null is worked out from its content. */
public final class ReadOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "edges, matrix, mtx, sif, metis, apoc, json, graphml, gml, pajek or nodes.")
  @Nullable Format format;

  @Option(
      names = "--bipartite",
      negatable = true,
      description =
          "Whether the ends are two kinds of node. Clusters the first through the second.")
  @Nullable Boolean bipartite;

  @Option(
      names = "--node-table",
      paramLabel = "FILE",
      description =
          "A CSV of node names and their properties, such as features or earlier clusters.")
  @Nullable Path nodeTable;

  @Option(
      names = "--source",
      paramLabel = "COLUMN",
      description = "The column of one end, by name or by number from 1.")
  @Nullable String source;

  @Option(names = "--target", paramLabel = "COLUMN", description = "The column of the other end.")
  @Nullable String target;

  @Option(names = "--weight", paramLabel = "COLUMN", description = "The column of the weights.")
  @Nullable String weight;

  @Option(names = "--unweighted", description = "Give every edge the weight 1.")
  boolean unweighted;

  @Option(
      names = "--default-weight",
      paramLabel = "W",
      description = "The weight of an edge whose cell is empty.")
  @Nullable Double defaultWeight;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first row names the columns.")
  @Nullable Boolean header;

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description = "comma, semicolon, tab, pipe, space or colon (two in a row).")
  @Nullable Separator separator;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark of the weights: point or comma.")
  WeightColumn.@Nullable Mark decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text encoding, such as windows-1251 or Shift_JIS.")
  @Nullable Charset encoding;

  @Option(
      names = "--skip",
      paramLabel = "LINES",
      description = "Leave out this many lines at the top.")
  int skip;

  @Option(names = "--no-comments", description = "Read lines that begin with # or %% as edges.")
  boolean noComments;

  boolean negativeWeights;

  boolean distances;

  /** Says that the caller knows the weights to be distances. */
  public void expectDistances() {
    distances = true;
  }

  List<String> edgeColumns = List.of();

  List<String> nodeColumns = List.of();

  /**
   * Says that nodes have these properties, so that a file with such a column is a table of nodes.
   */
  public void expectNodeColumns(List<String> names) {
    nodeColumns = names;
  }

  /** Keeps the cells of these columns of an edge list. */
  public void keepEdgeColumns(List<String> names) {
    edgeColumns = names;
  }

  /** Lets negative weights through, for a caller that deals with them. */
  public void allowNegativeWeights() {
    negativeWeights = true;
  }

  /** The second file to be read, if any. */
  public @Nullable Path nodeTable() {
    return nodeTable;
  }

  boolean choosesEnds() {
    return source != null || target != null;
  }

  /** Whether any option says that the rows are edges. */
  boolean speaksOfEdges() {
    return choosesEnds()
        || bipartite != null
        || weight != null
        || defaultWeight != null
        || unweighted
        || negativeWeights
        || distances
        || nodeTable != null
        || Boolean.FALSE.equals(header)
        || !edgeColumns.isEmpty();
  }

  boolean isBipartite() {
    return Boolean.TRUE.equals(bipartite);
  }

  /** For a format in which the order of an edge's ends says nothing about their kinds. */
  void refuseBipartite(String format) {
    if (isBipartite()) {
      throw new Problem(
          "--bipartite needs a column for each kind of node, and this is "
              + format
              + ". If its nodes have labels, use --labels and --through.");
    }
  }

  /** Refuses options that contradict each other or are out of range. */
  public void check(CommandLine command) {
    if (unweighted && (weight != null || defaultWeight != null)) {
      throw new ParameterException(command, "--unweighted excludes --weight and --default-weight.");
    }
    if (defaultWeight != null && !(defaultWeight >= 0 && Double.isFinite(defaultWeight))) {
      throw new ParameterException(command, "--default-weight must be finite and non-negative.");
    }
    if (skip < 0) {
      throw new ParameterException(command, "--skip must not be negative.");
    }
  }
}
