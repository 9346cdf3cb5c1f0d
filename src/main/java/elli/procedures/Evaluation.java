package elli.procedures;

import elli.config.Config;
import elli.config.Keys;
import elli.memory.Demand;
import elli.pipeline.Elli;
import elli.quality.Agreement;
import elli.quality.Scores;
import elli.quality.Structure;
import elli.run.Run;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.Names;
import elli.source.Projection;
import elli.source.Size;
import elli.source.Source;
import elli.source.StoredClusters;
import elli.source.StoredPaths;
import elli.source.ValueGroups;
import java.util.Arrays;

/** Scores the clusters that a node property holds. */
final class Evaluation {
  private Evaluation() {}

  static Demand demand(Config config) {
    boolean compared = config.has(Keys.TRUTH_PROPERTY);
    return Demand.of(
        size -> {
          long nodes = size.nodes();
          long comparing = compared ? ValueGroups.bytes(nodes) + Agreement.peakBytes(nodes) : 0;
          return ValueGroups.bytes(nodes) + Math.max(size.judgingBytes(size.members()), comparing);
        });
  }

  static EvaluateResult of(Run run, Source source) {
    Config config = run.config();
    Names.property(run.database(), config, Keys.COMMUNITY_PROPERTY);
    if (config.has(Keys.TRUTH_PROPERTY)) {
      Names.property(run.database(), config, Keys.TRUTH_PROPERTY);
    }
    Projection projection = run.project(source, demand(config));
    return run.job().stage("scoring", () -> score(run, projection));
  }

  private static EvaluateResult score(Run run, Projection projection) {
    Job job = run.job();
    Config config = run.config();
    ValueGroups groups = run.labels(projection.nodes(), config.get(Keys.COMMUNITY_PROPERTY));
    ValueGroups paths =
        StoredPaths.forLevel(
            run.database(),
            projection.nodes(),
            config,
            Keys.COMMUNITY_PROPERTY,
            groups,
            job,
            bytes -> run.reserve(bytes, Demand.SELECT_LESS));
    ValueGroups labels =
        StoredClusters.of(
            paths == null ? groups : paths,
            config,
            Keys.COMMUNITY_PROPERTY,
            config.find(Keys.LEVEL));
    Scores scores = Scores.ofMembers(projection.graph(), labels.of(), labels.count(), job);
    Agreement agreement =
        config.has(Keys.TRUTH_PROPERTY)
            ? Agreement.of(labels.of(), classes(run, projection).of(), job)
            : null;
    if (Arrays.stream(labels.of()).anyMatch(label -> label < 0)) {
      // Leaving the unassigned nodes out takes one more copy.
      run.reserve(Size.of(projection.graph()).graphBytes(), Demand.SELECT_LESS);
    }
    Structure structure = Elli.structure(projection.graph(), labels.of(), job);
    return new EvaluateResult(projection.nodes().count(), scores, agreement, structure);
  }

  private static ValueGroups classes(Run run, Projection projection) {
    String property = run.config().get(Keys.TRUTH_PROPERTY);
    ValueGroups labels = run.labels(projection.nodes(), property);
    if (labels.count() == 0) {
      throw new ElliException(
          "`truthProperty` names the property `%s`, which no selected node has. Check it and `nodeLabels`."
              .formatted(property));
    }
    return labels;
  }
}
