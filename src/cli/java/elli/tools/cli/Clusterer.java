package elli.tools.cli;

import elli.config.Config;
import elli.config.Keys;
import elli.pipeline.Clustering;
import elli.report.ReportKeys;
import elli.run.Modes;
import elli.run.Run;
import elli.runtime.ElliException;
import elli.sink.Sink;
import elli.source.Source;
import elli.tools.store.DescribedStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a file or a server through the procedures' own run. */
final class Clusterer {
  /** What the report's queries call the clusters where they are not written. */
  private static final String UNWRITTEN = "cluster";

  private final DescribedStore store;
  private final Config config;
  private final ProgressBar progress;

  Clusterer(DescribedStore store, Map<String, Object> keys, ProgressBar progress) {
    Map<String, Object> all = new HashMap<>(keys);
    all.put(
        Keys.COMMUNITY_PROPERTY.name(), keys.getOrDefault(Keys.WRITE_PROPERTY.name(), UNWRITTEN));
    this.store = store;
    this.config = ClusterOptions.parse(all);
    this.progress = progress;
  }

  /** {@code stop} is called often, and ends the run by throwing. */
  Findings run(@Nullable Sink sink, boolean reports, Runnable stop) {
    ReportKeys.checkDescribingNames(store, config);
    Run run = new Run(new CommandHost(store, config, progress, stop), config);
    run.watch(progress);
    try (Stream<Findings> findings = run.execute(same -> Stream.of(cluster(run, sink, reports)))) {
      return findings.findFirst().orElseThrow();
    }
  }

  private Findings cluster(Run run, @Nullable Sink sink, boolean reports) {
    Describer describer = Describer.following(run, store);
    Clustering clustering = Modes.cluster(run, Source.of(store, config), sink).clustering();
    List<String> warnings =
        Stream.concat(clustering.warnings().stream(), run.warnings().stream())
            .map(ClusterOptions::inOptionTerms)
            .toList();
    if (!clustering.didConverge()) {
      throw new ElliException(String.join(" ", warnings));
    }
    return describer.describe(clustering, warnings, reports);
  }
}
