package elli.tools.reader;

import elli.config.Condition;
import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.config.NegativeWeights;
import elli.config.WeightMeaning;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** What the user says about a file. Whatever is null is worked out from its content. */
public final class ReadOptions {
  /** The ways in which a file can hold a graph. */
  enum Format {
    EDGES,
    MATRIX,
    MTX,
    SIF,
    METIS,
    IMPORT,
    APOC,
    JSON,
    GRAPHML,
    GEXF,
    GML,
    PAJEK,
    NODES
  }

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "edges, matrix, mtx, sif, metis, import, apoc, json, graphml, gexf, gml, pajek or nodes.")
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
      description = "The decimal mark: point or comma.")
  Numbers.@Nullable Mark decimal;

  @Option(names = "--date-order", paramLabel = "ORDER", description = "For 03/04/2026: dmy or mdy.")
  Cells.@Nullable DateOrder dateOrder;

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
  boolean clustersRight;
  List<String> nodeColumns = List.of();

  /** The properties of edges to keep; null for all that an export has. */
  @Nullable List<String> edgeColumns;

  /** Takes from the run's configuration which columns it needs, and what its weights may be. */
  public void expect(Config config) {
    negativeWeights = config.get(Keys.NEGATIVE_WEIGHTS) != NegativeWeights.ERROR;
    distances = config.get(Keys.WEIGHT_MEANING) == WeightMeaning.DISTANCE;
    clustersRight = List.of(FileGraph.RIGHT).equals(config.find(Keys.NODE_LABELS));
    nodeColumns =
        Stream.of(Keys.FEATURE_PROPERTIES, Keys.TEXT_PROPERTIES, Keys.VECTOR_PROPERTY)
            .filter(config::has)
            .flatMap(key -> CypherValues.asList(config.get(key)).stream())
            .map(String::valueOf)
            .toList();
    edgeColumns =
        Stream.concat(
                Stream.ofNullable(config.find(Keys.RELATIONSHIP_FILTER))
                    .flatMap(filter -> filter.conditions().stream())
                    .map(Condition::property),
                Stream.ofNullable(config.find(Keys.WEIGHT_PROPERTY))
                    .flatMap(byType -> byType.values().stream())
                    .map(String::valueOf))
            .toList();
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
        || (edgeColumns != null && !edgeColumns.isEmpty());
  }

  boolean isBipartite() {
    return Boolean.TRUE.equals(bipartite);
  }

  /** For a format in which the order of an edge's ends says nothing about their kinds. */
  void refuseBipartite(String format) {
    if (isBipartite()) {
      throw new Problem(
          "--bipartite needs a column for each kind of node, which is not so in: %s. If its nodes"
              + " have labels, use --labels and --through.",
          format);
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
