package elli.tools.cli;

import elli.config.CertaintyKeys;
import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.report.ReportKeys;
import elli.runtime.ElliException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * The procedures' configuration keys as options. Every key has one, named after it, so that a new
 * key needs nothing here. The keys keep their defaults and checks.
 */
final class ClusterOptions {
  /** The keys that name stored clusters are left out: the command describes those that it finds. */
  private static final List<Key<?>> KEYS =
      Keys.join(
              Keys.STORED_WRITE,
              Keys.RUN,
              ReportKeys.REPORT,
              List.of(CertaintyKeys.INCLUDE_CONFIDENCE))
          .stream()
          .filter(key -> !Keys.COMMUNITIES.contains(key))
          .collect(
              Collectors.toMap(Key::name, key -> key, (first, same) -> first, LinkedHashMap::new))
          .values()
          .stream()
          .collect(Collectors.toUnmodifiableList());

  private static final String SET = "--set";

  /** A key that the help explains. {@code name} may be shorter than the key's own option. */
  private record Shown(String key, String name, String label, String description) {}

  private static final List<Shown> SHOWN =
      List.of(
          new Shown(
              "k",
              "--k",
              "K",
              "The number of clusters, or levels as in 5,40. Default: auto, as many as the data"
                  + " has."),
          new Shown(
              "maxK", "--max-k", "K", "The most clusters that auto takes. Default: no limit."),
          new Shown(
              "nodeLabels", "--labels", "A,B", "The labels of the nodes to cluster. Default: all."),
          new Shown("through", "--through", "A,B", "The labels of nodes that connect them."),
          new Shown(
              "relationshipTypes",
              "--types",
              "A,B",
              "The relationship types that count. Default: all."),
          new Shown(
              "featureProperties",
              "--features",
              "A,B",
              "Properties of nodes that count: numbers, categories, dates, points, vectors."),
          new Shown("textProperties", "--text", "A,B", "Free text, which counts by its words."),
          new Shown(
              "objective",
              "--objective",
              "NAME",
              "communities (the default), conductance or paper."),
          new Shown("effort", "--effort", "NAME", "fast, normal (the default) or strong."),
          new Shown(
              "aggregation",
              "--aggregation",
              "NAME",
              "How repeats of an edge combine: sum (the default), max or min."),
          new Shown(
              "negativeWeights",
              "--negative-weights",
              "RULE",
              "error (the default), ignore to leave such edges out, or repel to keep their ends"
                  + " apart."),
          new Shown(
              "minComponentSize",
              "--min-component-size",
              "N",
              "Set components of fewer nodes aside."),
          new Shown("outliers", "--outliers", "RULE", "assign (the default), or setAside."),
          new Shown(
              "includeConfidence",
              "--include-confidence",
              "",
              "Add confidence, memberships and outlierScore to the CSV."),
          new Shown(
              "seedProperty",
              "--seed-property",
              "NAME",
              "The property that holds earlier cluster ids."),
          new Shown(
              "keep",
              "--keep",
              "WHAT",
              "What stays of those clusters: ids (the default), most or all."),
          new Shown(
              "captionProperty",
              "--caption-property",
              "A,B",
              "What names the nodes. Default: a key that ends in name, title or label."),
          new Shown(
              "traitProperties",
              "--trait-properties",
              "A,B",
              "The properties that may describe a cluster; [] for no traits at all."),
          new Shown(
              "traitTypes",
              "--trait-types",
              "A,B",
              "The relationship types whose neighbours may. Default: all."),
          new Shown(
              "writeProperty",
              "--write",
              "NAME",
              "Store the clusters on the server, in this property."),
          new Shown(
              "clusterLabel",
              "--cluster-label",
              "LABEL",
              "With --write, also keep a node with this label for each cluster."),
          new Shown(
              "overwrite",
              "--overwrite",
              "",
              "Let --write replace values that ELLI could not have written."),
          new Shown(
              "batchSize",
              "--batch-size",
              "N",
              "Write in transactions of this many nodes. Default: one for all."),
          new Shown("concurrency", "--concurrency", "N", "Threads. Default: all processors."));

  /** A key in a message, perhaps with a value, as in `keep: 'most'`. */
  private static final Pattern MENTION =
      Pattern.compile("(?<!the (?:label|type|property) )`(\\w+)(?:: '?([^`']+)'?)?`");

  private ClusterOptions() {}

  /** Gives the command an option for each key that it has none for. */
  static void addTo(CommandSpec command) {
    ArgGroupSpec.Builder group =
        ArgGroupSpec.builder().validate(false).heading("%nClustering:%n").order(1);
    for (Shown shown : SHOWN) {
      find(shown.key)
          .ifPresent(
              key ->
                  group.addArg(
                      option(key).paramLabel(shown.label).description(shown.description).build()));
    }
    List<Key<?>> others =
        KEYS.stream()
            .filter(key -> shown(key).isEmpty() && command.findOption(nameOf(key)) == null)
            .toList();
    others.forEach(key -> command.addOption(option(key).hidden(true).build()));
    group.addArg(
        OptionSpec.builder(SET)
            .type(String[].class)
            .paramLabel("KEY=VALUE")
            .description(
                "Any configuration key, as in maxIterations=500. Each is an option too, with"
                    + " hyphens for its capitals. The keys not listed above: "
                    + others.stream().map(Key::name).collect(Collectors.joining(", "))
                    + ".")
            .build());
    command.addArgGroup(group.build());
  }

  private static OptionSpec.Builder option(Key<?> key) {
    Stream<String> names = Stream.of(nameOf(key), hyphenated(key));
    return OptionSpec.builder(
            Stream.concat(key.equals(Keys.K) ? Stream.of("-k") : Stream.of(), names)
                .distinct()
                .toArray(String[]::new))
        .type(key.fallback() instanceof Boolean ? boolean.class : String.class)
        .defaultValue(null);
  }

  private static Optional<Key<?>> find(String name) {
    return KEYS.stream().filter(key -> key.name().equalsIgnoreCase(name)).findFirst();
  }

  private static Optional<Shown> shown(Key<?> key) {
    return SHOWN.stream().filter(shown -> shown.key.equals(key.name())).findFirst();
  }

  private static String hyphenated(Key<?> key) {
    return "--" + key.name().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
  }

  static String nameOf(Key<?> key) {
    return shown(key).map(Shown::name).orElseGet(() -> hyphenated(key));
  }

  /** The keys that were given as options not {@code taken}, and the command's own default. */
  static Map<String, Object> given(ParseResult parsed, Set<String> taken) {
    Map<String, Object> map = new HashMap<>();
    for (Key<?> key : KEYS) {
      OptionSpec option = parsed.matchedOption(nameOf(key));
      if (option != null && !taken.contains(nameOf(key)) && !key.equals(ReportKeys.TITLE)) {
        put(map, key, String.valueOf(option.<Object>getValue()));
      }
    }
    for (String setting : parsed.matchedOptionValue(SET, new String[0])) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2) {
        throw new ElliException(SET + " takes a key and a value, as in " + SET + " maxK=20.");
      }
      find(parts[0])
          .ifPresentOrElse(key -> put(map, key, parts[1]), () -> map.put(parts[0], parts[1]));
    }
    map.putIfAbsent(Keys.CONCURRENCY.name(), (long) Runtime.getRuntime().availableProcessors());
    return map;
  }

  static void put(Map<String, Object> map, Key<?> key, String text) {
    if (map.put(key.name(), KeyValues.parse(key, text)) != null) {
      throw new ElliException("`" + key.name() + "` is given twice.");
    }
  }

  /** The configuration of a run. The keys that describe the result are in it too. */
  static Config parse(Map<String, Object> map) {
    return Config.parse(map, Keys.join(KEYS, Keys.COMMUNITIES));
  }

  /** A message of the procedure, with options in place of its keys and of the server's settings. */
  static String inOptionTerms(String message) {
    return MENTION
        .matcher(message)
        .replaceAll(mention -> Matcher.quoteReplacement(asOption(mention)))
        .replace("`elli.spectrum`", "--k auto")
        .replace("This procedure takes", SET + " takes")
        .replaceAll(
            "`?server\\.memory\\.heap\\.max_size`?", "the heap, as in ELLI_JAVA_OPTS=-Xmx16g");
  }

  private static String asOption(MatchResult mention) {
    String value = mention.group(2) == null ? "" : " " + mention.group(2);
    return KEYS.stream()
        .filter(key -> key.name().equals(mention.group(1)))
        .findFirst()
        .map(key -> nameOf(key) + value)
        .orElse(mention.group());
  }
}
