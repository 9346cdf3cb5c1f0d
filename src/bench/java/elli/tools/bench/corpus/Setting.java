package elli.tools.bench.corpus;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.ToNumberPolicy;
import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.ShapeKeys;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.tools.bench.common.TimedRun;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The configuration keys with which every set is clustered. */
final class Setting {
  private static final List<Key<?>> KEYS = Keys.join(Keys.CLUSTERING, List.of(Keys.FEATURE_WEIGHT));

  /** The benchmark gives k itself, and its sets have none of these properties. */
  private static final List<Key<?>> UNAVAILABLE =
      List.of(
          Keys.K, Keys.SEED_PROPERTY, ShapeKeys.PINNED_PROPERTY, ShapeKeys.NODE_WEIGHT_PROPERTY);

  private static final Gson VALUES =
      new GsonBuilder().setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE).create();

  private final Map<String, Object> keys = new HashMap<>();

  /** Checks the keys. Of a key that is in both maps, the later value counts. */
  Setting(Map<String, String> given, Map<String, String> changed) {
    given.forEach(this::put);
    changed.forEach(this::put);
    List<Key<?>> available = new ArrayList<>(KEYS);
    available.removeAll(UNAVAILABLE);
    Keys.clusteringOptions(Config.parse(keys, available));
  }

  private void put(String key, String text) {
    try {
      keys.put(key, VALUES.fromJson(text, Object.class));
    } catch (JsonParseException e) {
      throw new ElliException("'" + text + "' is no value for `" + key + "`.", e);
    }
  }

  TimedRun run(LabelledSet set, boolean isKGiven, Job job) {
    Map<String, Object> all = new HashMap<>(keys);
    if (isKGiven) {
      all.put(Keys.K.name(), (long) set.truth().classCount());
    }
    Options options =
        Keys.clusteringOptions(Config.parse(all, KEYS)).toBuilder()
            .ofVectors(set.ofVectors())
            .build();
    long start = System.nanoTime();
    Clustering result = Elli.clusterMembers(set::input, options, job);
    return new TimedRun(result, (System.nanoTime() - start) / 1e9);
  }
}
