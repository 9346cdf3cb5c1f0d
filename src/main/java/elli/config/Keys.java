package elli.config;

import elli.graph.Aggregation;
import elli.graph.Graph;
import elli.grouping.Grouping;
import elli.model.Effort;
import elli.pipeline.Objective;
import elli.pipeline.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The configuration keys that procedures share, singly and in the groups that they come in. */
public final class Keys {
  /** Stands for every label, or every relationship type. */
  public static final String ALL = "*";

  private static final int MOST = Integer.MAX_VALUE;

  /** A {@code Long}, a list of them, or the string {@code auto}. */
  public static final Key<Object> K = Key.of("k", ShapeKeys::parseK).withDefault(ShapeKeys.AUTO);

  public static final Key<Integer> MAX_K = Key.count("maxK", 2, MOST);
  public static final Key<Objective> OBJECTIVE =
      Key.choice("objective", Objective.class).withDefault(Objective.COMMUNITIES);
  public static final Key<Effort> EFFORT =
      Key.choice("effort", Effort.class).withDefault(Effort.NORMAL);
  public static final Key<Grouping> GROUPING =
      Key.choice("grouping", Grouping.class).withDefault(Grouping.ELLIPSOID);
  public static final Key<Long> RANDOM_SEED =
      Key.integer("randomSeed", Long.MIN_VALUE, Long.MAX_VALUE).withDefault(0L);
  public static final Key<Integer> RESTARTS =
      Key.count("restarts", 1, MOST).withDefault(Options.clusters(1).build().restarts());
  public static final Key<Double> REGULARIZATION = Key.number("regularization");
  public static final Key<Integer> MIN_COMPONENT_SIZE = Key.count("minComponentSize", 1, MOST);
  public static final Key<String> SEED_PROPERTY = Key.text("seedProperty");
  public static final Key<Double> TOLERANCE = Key.number("tolerance");
  public static final Key<Integer> MAX_ITERATIONS = Key.count("maxIterations", 1, MOST);
  public static final Key<Boolean> INCLUDE_EMBEDDING =
      Key.flag("includeEmbedding").withDefault(false);

  public static final Key<List<String>> NODE_LABELS =
      Key.names("nodeLabels").withDefault(List.of(ALL));
  public static final Key<List<String>> RELATIONSHIP_TYPES =
      Key.names("relationshipTypes").withDefault(List.of(ALL));
  public static final Key<List<String>> THROUGH = Key.names("through");
  public static final Key<List<String>> FEATURE_PROPERTIES = Key.properties("featureProperties");
  public static final Key<List<String>> TEXT_PROPERTIES = Key.properties("textProperties");
  public static final Key<Double> FEATURE_WEIGHT = Key.fraction("featureWeight");

  /** From each type, or {@link #ALL} for the others, to a property's name or a number. */
  public static final Key<Map<String, Object>> WEIGHT_PROPERTY =
      Key.weights("relationshipWeightProperty");

  public static final Key<Boolean> SEPARATE_TYPES = Key.flag("separateTypes");
  public static final Key<NegativeWeights> NEGATIVE_WEIGHTS =
      Key.choice("negativeWeights", NegativeWeights.class).withDefault(NegativeWeights.ERROR);
  public static final Key<WeightMeaning> WEIGHT_MEANING =
      Key.choice("weightMeaning", WeightMeaning.class).withDefault(WeightMeaning.STRENGTH);
  public static final Key<Condition.Filter> NODE_FILTER = Condition.filter("nodeFilter");
  public static final Key<Condition.Filter> RELATIONSHIP_FILTER =
      Condition.filter("relationshipFilter");
  public static final Key<Double> DEFAULT_WEIGHT = Key.number("defaultWeight");
  public static final Key<Aggregation> AGGREGATION =
      Key.choice("aggregation", Aggregation.class, name -> name).withDefault(Aggregation.SUM);
  public static final Key<List<?>> NODES = Key.list("nodes");
  public static final Key<List<?>> PAIRS = Key.list("pairs");
  public static final Key<String> VECTOR_PROPERTY = Key.text("vectorProperty");

  public static final Key<Integer> CONCURRENCY = Key.count("concurrency", 1, MOST).withDefault(4);
  public static final Key<String> JOB_ID = Key.text("jobId");
  public static final Key<Boolean> LOG_PROGRESS = Key.flag("logProgress").withDefault(true);

  public static final Key<String> WRITE_PROPERTY = Key.text("writeProperty");
  public static final Key<String> REPRESENTATIVE_PROPERTY = Key.text("representativeProperty");
  public static final Key<String> CLUSTER_LABEL = Key.text("clusterLabel");
  public static final Key<Boolean> OVERWRITE = Key.flag("overwrite").withDefault(false);
  public static final Key<Integer> BATCH_SIZE = Key.count("batchSize", 1, MOST);
  public static final Key<Integer> MIN_COMMUNITY_SIZE = Key.count("minCommunitySize", 1, MOST);
  public static final Key<Integer> WRITE_CONCURRENCY = Key.count("writeConcurrency", 1, MOST);

  public static final Key<String> COMMUNITY_PROPERTY = Key.text("communityProperty");
  public static final Key<Integer> LEVEL = Key.count("level", 0, MOST);
  public static final Key<String> TRUTH_PROPERTY = Key.text("truthProperty");

  public static final Key<Long> NODE_COUNT = Key.integer("nodeCount", 0, Graph.MAX_NODES);
  public static final Key<Long> RELATIONSHIP_COUNT =
      Key.integer("relationshipCount", 0, Graph.MAX_RELATIONSHIPS);

  /** What every procedure takes. */
  public static final List<Key<?>> RUN = List.of(CONCURRENCY, JOB_ID, LOG_PROGRESS);

  /** What selects and weighs relationships, in the store or elsewhere. */
  public static final List<Key<?>> SUBGRAPH =
      List.of(
          NODE_LABELS,
          THROUGH,
          FEATURE_PROPERTIES,
          TEXT_PROPERTIES,
          FEATURE_WEIGHT,
          RELATIONSHIP_TYPES,
          SEPARATE_TYPES,
          WEIGHT_PROPERTY,
          DEFAULT_WEIGHT,
          NEGATIVE_WEIGHTS,
          WEIGHT_MEANING,
          NODE_FILTER,
          RELATIONSHIP_FILTER,
          AGGREGATION);

  /** Everything that says which graph to read from the store. */
  public static final List<Key<?>> STORED_GRAPH =
      join(SUBGRAPH, List.of(NODES, PAIRS, VECTOR_PROPERTY), VectorKeys.ALL);

  /** What shapes the spectrum. */
  public static final List<Key<?>> SPECTRUM =
      List.of(MAX_K, OBJECTIVE, REGULARIZATION, MIN_COMPONENT_SIZE, TOLERANCE, MAX_ITERATIONS);

  /** What shapes the clusters. */
  public static final List<Key<?>> CLUSTERING =
      join(
          List.of(K),
          ShapeKeys.ALL,
          SPECTRUM,
          List.of(EFFORT, GROUPING, RANDOM_SEED, RESTARTS, SEED_PROPERTY, INCLUDE_EMBEDDING),
          List.of(CertaintyKeys.OUTLIERS));

  /** What a write to the store takes. */
  public static final List<Key<?>> WRITE =
      join(
          List.of(WRITE_PROPERTY),
          OutputKeys.RENAMING,
          List.of(CLUSTER_LABEL, OVERWRITE, BATCH_SIZE, WRITE_CONCURRENCY));

  /** Everything that {@code elli.write} takes, beside {@link #RUN}. */
  public static final List<Key<?>> STORED_WRITE = join(CLUSTERING, STORED_GRAPH, WRITE);

  /** What names clusters that are stored. */
  public static final List<Key<?>> COMMUNITIES = List.of(COMMUNITY_PROPERTY, LEVEL);

  /** What an estimate takes in place of a graph that is not there yet. */
  public static final List<Key<?>> PLANNED_COUNTS = List.of(NODE_COUNT, RELATIONSHIP_COUNT);

  private Keys() {}

  /** The keys of all groups, in order. */
  @SafeVarargs
  public static List<Key<?>> join(List<? extends Key<?>>... groups) {
    List<Key<?>> keys = new ArrayList<>();
    for (List<? extends Key<?>> group : groups) {
      keys.addAll(group);
    }
    return List.copyOf(keys);
  }

  /** The options that the {@link #CLUSTERING} keys stand for, without seeds. */
  public static Options clusteringOptions(Config config) {
    return withSpectrum(ShapeKeys.options(config), config)
        .effort(config.get(EFFORT))
        .grouping(config.get(GROUPING))
        .randomSeed(config.get(RANDOM_SEED))
        .restarts(config.get(RESTARTS))
        .includeEmbedding(config.get(INCLUDE_EMBEDDING))
        .includeConfidence(CertaintyKeys.areAsked(config))
        .outliers(config.get(CertaintyKeys.OUTLIERS))
        .build();
  }

  /** The options that the {@link #SPECTRUM} keys stand for. */
  public static Options spectrumOptions(Config config) {
    int maxK = config.has(MAX_K) ? config.get(MAX_K) : Options.DEFAULT_MAX_K;
    return withSpectrum(Options.auto(maxK), config).build().forSpectrum();
  }

  /** Whether the seeds are the ids of cluster nodes, which only the database has up to date. */
  public static boolean seedsFromDatabase(Config config) {
    return config.has(CLUSTER_LABEL)
        && config.get(SEED_PROPERTY).equals(config.get(WRITE_PROPERTY));
  }

  /** The properties that {@link #WEIGHT_PROPERTY} names. */
  static List<String> weightProperties(Config config) {
    return !config.has(WEIGHT_PROPERTY)
        ? List.of()
        : config.get(WEIGHT_PROPERTY).values().stream()
            .filter(String.class::isInstance)
            .map(String.class::cast)
            .toList();
  }

  private static Options.Builder withSpectrum(Options.Builder builder, Config config) {
    ifGiven(config, FEATURE_WEIGHT, builder::featureWeight);
    ifGiven(config, REGULARIZATION, builder::regularization);
    ifGiven(config, MIN_COMPONENT_SIZE, builder::minComponentSize);
    ifGiven(config, TOLERANCE, builder::tolerance);
    ifGiven(config, MAX_ITERATIONS, builder::maxIterations);
    return builder.ofVectors(config.has(VECTOR_PROPERTY)).objective(config.get(OBJECTIVE));
  }

  static <T> void ifGiven(Config config, Key<T> key, Consumer<T> action) {
    if (config.has(key)) {
      action.accept(config.get(key));
    }
  }
}
