package elli.tools.cli;

import elli.config.Config;
import elli.config.Keys;
import elli.runtime.ElliException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The procedure's configuration keys as options. The procedure keeps the defaults and checks. */
final class ClusterOptions {
  private static final Pattern KEY =
      Pattern.compile(
          "`(k|maxK|objective|grouping|aggregation|regularization|minComponentSize|tolerance|maxIterations|randomSeed|concurrency)`");

  @Option(
      names = {"-k", "--k"},
      paramLabel = "K",
      description = "The number of clusters. Default: auto, which chooses it.")
  private String k = "auto";

  @Option(
      names = "--max-k",
      paramLabel = "K",
      description = "The most clusters that auto considers. Default: 50.")
  private @Nullable Long maxK;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "communities (the default), conductance or paper.")
  private @Nullable String objective;

  @Option(
      names = "--grouping",
      paramLabel = "NAME",
      description = "ellipsoid (the default), spa, snpa or kmeans.")
  private @Nullable String grouping;

  @Option(
      names = "--aggregation",
      paramLabel = "NAME",
      description = "How repeats of an edge combine: sum (the default), max or min.")
  private @Nullable String aggregation;

  @Option(
      names = "--min-component-size",
      paramLabel = "N",
      description = "Set components of fewer nodes aside.")
  private @Nullable Long minComponentSize;

  @Option(
      names = "--regularization",
      paramLabel = "R",
      description = "Add this multiple of the mean degree to each degree.")
  private @Nullable Double regularization;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The eigensolver's bound on residuals.")
  private @Nullable Double tolerance;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "The eigensolver's bound on work.")
  private @Nullable Long maxIterations;

  @Option(names = "--random-seed", paramLabel = "N", description = "For --grouping kmeans.")
  private @Nullable Long randomSeed;

  @Option(
      names = "--concurrency",
      paramLabel = "N",
      description = "Threads. Default: all processors.")
  private long concurrency = Runtime.getRuntime().availableProcessors();

  boolean choosesK() {
    return k.equalsIgnoreCase("auto");
  }

  /** The keys that were given. A bad value is a usage error, found before Neo4j starts. */
  Map<String, Object> configuration(CommandLine command) {
    Map<String, Object> map = new HashMap<>();
    map.put(Keys.K.name(), k.matches("-?\\d{1,18}") ? Long.valueOf(k) : k);
    map.compute(Keys.MAX_K.name(), (key, absent) -> maxK);
    map.compute(Keys.OBJECTIVE.name(), (key, absent) -> objective);
    map.compute(Keys.GROUPING.name(), (key, absent) -> grouping);
    map.compute(Keys.AGGREGATION.name(), (key, absent) -> aggregation);
    map.compute(Keys.MIN_COMPONENT_SIZE.name(), (key, absent) -> minComponentSize);
    map.compute(Keys.REGULARIZATION.name(), (key, absent) -> regularization);
    map.compute(Keys.TOLERANCE.name(), (key, absent) -> tolerance);
    map.compute(Keys.MAX_ITERATIONS.name(), (key, absent) -> maxIterations);
    map.compute(Keys.RANDOM_SEED.name(), (key, absent) -> randomSeed);
    map.put(Keys.CONCURRENCY.name(), concurrency);
    try {
      Keys.clusteringOptions(
          Config.parse(map, Keys.join(Keys.CLUSTERING, Keys.RUN, List.of(Keys.AGGREGATION))));
    } catch (ElliException e) {
      throw new ParameterException(command, inOptionTerms(String.valueOf(e.getMessage())), e);
    }
    return map;
  }

  /** A message of the procedure, with options in place of its keys and of the server's settings. */
  static String inOptionTerms(String message) {
    return KEY.matcher(message)
        .replaceAll(key -> "--" + key.group(1).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT))
        .replace("`elli.spectrum`", "--k auto")
        .replaceAll(
            "`?server\\.memory\\.heap\\.max_size`?", "the heap, as in ELLI_JAVA_OPTS=-Xmx16g");
  }
}
