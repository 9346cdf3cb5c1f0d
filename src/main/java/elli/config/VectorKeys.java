package elli.config;

import elli.neighbors.Metric;
import elli.neighbors.SearchMethod;
import elli.neighbors.SearchOptions;
import elli.pipeline.Objective;
import java.util.List;

/** The keys that say how the values of a {@code vectorProperty} become a graph. */
public final class VectorKeys {
  public static final Key<Integer> NEIGHBORS =
      Key.count("neighbors", 1, SearchOptions.MAX_NEIGHBORS).withDefault(10);
  public static final Key<Metric> METRIC =
      Key.choice("similarityMetric", Metric.class, name -> name);
  public static final Key<SearchMethod> SEARCH =
      Key.choice("neighborSearch", SearchMethod.class).withDefault(SearchMethod.AUTO);

  public static final List<Key<?>> ALL = List.of(NEIGHBORS, METRIC, SEARCH);

  private VectorKeys() {}

  /**
   * The options that these keys and {@code objective} stand for.
   *
   * @param suited the metric to take where they leave it to the data
   */
  public static SearchOptions options(Config config, Metric suited) {
    boolean paper = config.get(Keys.OBJECTIVE) == Objective.PAPER;
    Metric metric = config.has(METRIC) ? config.get(METRIC) : paper ? Metric.COSINE : suited;
    return new SearchOptions(config.get(NEIGHBORS), metric, config.get(SEARCH), paper);
  }
}
