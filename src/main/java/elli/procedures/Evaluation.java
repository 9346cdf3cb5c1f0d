package elli.procedures;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.memory.Demand;
import elli.quality.Agreement;
import elli.quality.Scores;
import elli.run.Run;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.Labels;
import elli.source.Names;
import elli.source.Projection;
import elli.source.Source;

/** Scores the clusters that a node property holds. */
final class Evaluation {
  /** What leaves a node, while cuts are summed. */
  private static final int SCORING_BYTES_PER_NODE = Double.BYTES;

  private Evaluation() {}

  static Demand demand(Config config) {
    boolean compared = config.has(Keys.TRUTH_PROPERTY);
    return Demand.of(
        size -> {
          long nodes = size.nodes();
          long comparing = compared ? Labels.bytes(nodes) + Agreement.peakBytes(nodes) : 0;
          return Labels.bytes(nodes) + Math.max(SCORING_BYTES_PER_NODE * nodes, comparing);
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
    Labels labels = read(run, projection, Keys.COMMUNITY_PROPERTY);
    Scores scores = Scores.ofMembers(projection.graph(), labels.of(), labels.count(), job);
    Agreement agreement =
        run.config().has(Keys.TRUTH_PROPERTY)
            ? Agreement.of(labels.of(), read(run, projection, Keys.TRUTH_PROPERTY).of(), job)
            : null;
    return new EvaluateResult(projection.nodes().count(), scores, agreement);
  }

  static Labels read(Run run, Projection projection, Key<String> key) {
    String property = run.config().get(key);
    Labels labels = run.labels(projection.nodes(), property);
    if (labels.count() == 0) {
      throw new ElliException(
          "`%s` names the property `%s`, which no selected node has. Check it and `nodeLabels`."
              .formatted(key.name(), property));
    }
    return labels;
  }
}
