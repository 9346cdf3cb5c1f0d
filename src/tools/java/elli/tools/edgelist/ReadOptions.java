package elli.tools.edgelist;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** What the user says about a file. Whatever is null is worked out from its content. */
public final class ReadOptions {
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
      description = "comma, semicolon, tab, pipe or space.")
  @Nullable Separator separator;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark of the weights: point or comma.")
  Weights.@Nullable Mark decimal;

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
