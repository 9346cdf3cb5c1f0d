package elli.tools.bench.corpus;

import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import elli.tools.bench.common.TimedRun;
import elli.tools.bench.corpus.StoredSet.Extra;
import elli.tools.server.Checkout;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ./elli bench corpus}. */
@Command(
    name = "corpus",
    description =
        "Scores the clusters of labelled sets beside other tools', and compares builds or"
            + " settings.")
public final class CorpusCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FAMILY", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Family> families = List.of(Family.values());

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "Holds corpus.json, peers.json and their sets. Default: ../shared")
  private Path data = Checkout.HOME.resolve("../shared").normalize();

  @Option(names = "--quick", description = "Runs the smaller half of each family.")
  private boolean quick;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A configuration key for every run, such as effort=fast.")
  private Map<String, String> keys = new LinkedHashMap<>();

  @Option(
      names = "--versus",
      paramLabel = "KEY=VALUE",
      description = "Runs each set again with these keys changed, and shows what that gains.")
  private Map<String, String> versus = new LinkedHashMap<>();

  @Option(
      names = "--column",
      paramLabel = "KIND",
      description = "Adds a column that says nothing to each table: ${COMPLETION-CANDIDATES}.")
  private Extra column = Extra.NONE;

  @Option(
      names = "--types",
      paramLabel = "KIND",
      description = "Gives each plain graph types that say nothing: ${COMPLETION-CANDIDATES}.")
  private Typing types = Typing.NONE;

  @Option(names = "--add-up", description = "Adds those types up, as separateTypes: false does.")
  private boolean addsUp;

  @Option(names = "--save", paramLabel = "FILE", description = "Saves each set's scores.")
  private @Nullable Path save;

  @Option(
      names = "--compare",
      paramLabel = "FILE",
      description = "Shows what this run gains over the scores that --save wrote.")
  private @Nullable Path compare;

  @Option(names = "--concurrency", description = "Threads. Default: ${DEFAULT-VALUE}")
  private int concurrency = 4;

  @Option(names = "--output", description = "The folder for tables. Default: .elli/bench/corpus.")
  private Path output = Checkout.HOME.resolve(".elli/bench/corpus");

  @Override
  public Integer call() {
    Setting setting = new Setting(keys, Map.of());
    Setting changed = new Setting(keys, versus);
    Scores saved = compare == null ? null : Scores.read(compare);
    if (save != null && !Files.isDirectory(save.toAbsolutePath().resolveSibling("."))) {
      throw new ElliException("--save names " + save + ", whose folder does not exist.");
    }
    Map<Family, List<Listing>> sets = new EnumMap<>(Family.class);
    families.forEach(family -> sets.put(family, Listing.of(family, data, quick)));
    Scores scores = run("sets", sets, setting);
    if (save != null) {
      scores.save(save);
    }
    Scores others = versus.isEmpty() ? null : run("sets-versus", sets, changed);
    Table means = table("means", "family", "sets", "score", "k given", "'auto'", "recorded");
    sets.forEach(
        (family, listed) ->
            means.add(
                family,
                listed.size(),
                family.measure(),
                scores.mean(series(family, true)),
                scores.mean(series(family, false)),
                Scores.recordedMeans(listed)));
    if (saved != null) {
      scores.compare(saved, differences("compare", "this run less " + compare));
    }
    if (others != null) {
      others.compare(scores, differences("versus", "gain with " + versus));
    }
    return 0;
  }

  private Scores run(String name, Map<Family, List<Listing>> sets, Setting setting) {
    Scores scores = new Scores();
    Table table =
        table(name, "family", "set", "k", "k given", "'auto'", "its k", "seconds", "recorded");
    try (Job job = Job.of(concurrency)) {
      sets.forEach(
          (family, listed) -> {
            for (Listing listing : listed) {
              try {
                table.add(score(family, listing, setting, scores, job).toArray());
              } catch (ElliException e) {
                throw new ElliException(family + ", " + listing.name() + ": " + e.getMessage(), e);
              }
            }
          });
    }
    return scores;
  }

  /** Adds the set's scores, with k given and without, and returns its row. */
  private List<Object> score(
      Family family, Listing listing, Setting setting, Scores scores, Job job) {
    LabelledSet set = types.of(family.read(listing.folder(), column, job), !addsUp, job);
    List<Object> row = new ArrayList<>(List.of(family, listing.name()));
    row.addAll(family.hasK() ? List.of(set.truth().classCount()) : List.of("", ""));
    double seconds = 0;
    int found = 0;
    for (boolean isKGiven : family.hasK() ? List.of(true, false) : List.of(false)) {
      TimedRun run = setting.run(set, isKGiven, job);
      int[] clusters = Arrays.stream(run.ids()).mapToInt(Math::toIntExact).toArray();
      double score = family.score(set.truth(), clusters, job);
      scores.put(series(family, isKGiven), listing.name(), score);
      row.add(Table.format(score, 3));
      seconds += run.seconds();
      found = run.result().clusters().size();
    }
    row.addAll(List.of(found, Table.format(seconds, 1), Scores.recordedMeans(List.of(listing))));
    return row;
  }

  private static String series(Family family, boolean isKGiven) {
    return family + (isKGiven ? ", k given" : ", auto");
  }

  private Table differences(String name, String meaning) {
    return table(name, "family", "sets in both", meaning, "standard error");
  }

  private Table table(String name, String... header) {
    PrintWriter out = spec.commandLine().getOut();
    return new Table(output, name, out, header);
  }
}
