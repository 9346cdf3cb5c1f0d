package elli.tools.bench.corpus;

import static elli.tools.data.PublishedGraph.forEachRow;

import elli.config.Config;
import elli.config.Keys;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import elli.source.Source;
import elli.tools.reader.FileGraph;
import elli.tools.store.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A table, some texts or a signed graph of the corpus, read as any store is. */
public final class StoredSet {
  private static final String TEXT = "text";
  private static final int NOISE_VALUES = 5;

  /** A column that says nothing, to be added to a table. */
  public enum Extra {
    NONE,
    NOISY_NUMBER,
    NOISY_CATEGORY,
    ID,
    CONSTANT
  }

  private final Map<String, Map<Integer, Object>> properties = new TreeMap<>();
  private final IntStream.Builder sources = IntStream.builder();
  private final IntStream.Builder targets = IntStream.builder();
  private final DoubleStream.Builder weights = DoubleStream.builder();
  private int count;

  private StoredSet() {}

  /** The nodes of the folder's files have the numbers from 0. */
  public static PropertyGraph read(Path folder, Extra extra, Job job) {
    StoredSet set = new StoredSet();
    forEachRow(folder.resolve("labels.csv.gz"), row -> set.node(row.getField("node")));
    Map<String, String> kinds = new TreeMap<>(Map.of(TEXT, TEXT));
    if (Files.exists(folder.resolve("columns.csv.gz"))) {
      kinds.clear();
      forEachRow(
          folder.resolve("columns.csv.gz"),
          row -> kinds.put(row.getField(0), row.getField("kind")));
    }
    if (Files.exists(folder.resolve("nodes.csv.gz"))) {
      forEachRow(
          folder.resolve("nodes.csv.gz"),
          row ->
              kinds.forEach(
                  (key, kind) -> set.put(row.getField("node"), key, kind, row.getField(key))));
    }
    if (Files.exists(folder.resolve("edges.csv.gz"))) {
      forEachRow(
          folder.resolve("edges.csv.gz"),
          row -> {
            set.sources.add(set.node(row.getField("source")));
            set.targets.add(set.node(row.getField("target")));
            set.weights.add(Double.parseDouble(row.getField("weight")));
          });
    }
    set.add(extra);
    return set.project(kinds.containsValue(TEXT), job);
  }

  private int node(String name) {
    int node = Integer.parseInt(name);
    count = Math.max(count, node + 1);
    return node;
  }

  private void put(String node, String key, String kind, String cell) {
    if (!cell.isEmpty()) {
      properties
          .computeIfAbsent(key, unused -> new HashMap<>())
          .put(node(node), kind.equals("number") ? Double.valueOf(cell) : cell);
    }
  }

  private void add(Extra extra) {
    SplittableRandom random = new SplittableRandom(0);
    IntFunction<Object> value =
        switch (extra) {
          case NOISY_NUMBER -> node -> random.nextDouble();
          case NOISY_CATEGORY -> node -> "v" + random.nextInt(NOISE_VALUES);
          case ID -> node -> (long) node;
          case NONE, CONSTANT -> node -> "same";
        };
    for (int node = 0; extra != Extra.NONE && node < count; node++) {
      properties.computeIfAbsent("extra", unused -> new HashMap<>()).put(node, value.apply(node));
    }
  }

  private PropertyGraph project(boolean isText, Job job) {
    BitSet all = new BitSet();
    all.set(0, count);
    double[] values = weights.build().toArray();
    FileStore store =
        new FileStore(
            new FileGraph(
                IntStream.range(0, count).mapToObj(Integer::toString).toList(),
                List.of(),
                IntStream.range(0, count).toArray(),
                List.of(),
                sources.build().toArray(),
                targets.build().toArray(),
                values,
                Collections.nCopies(values.length, FileGraph.LINK),
                Map.of(FileGraph.NODE, all),
                properties,
                Map.of(),
                false,
                List.of()));
    Map<String, Object> keys = new HashMap<>();
    keys.put(Keys.WEIGHT_PROPERTY.name(), FileStore.WEIGHT);
    keys.put(Keys.NEGATIVE_WEIGHTS.name(), "repel");
    if (!properties.isEmpty()) {
      keys.put(
          (isText ? Keys.TEXT_PROPERTIES : Keys.FEATURE_PROPERTIES).name(),
          List.copyOf(properties.keySet()));
    }
    return Source.of(store, Config.parse(keys, Keys.STORED_GRAPH)).read(job, size -> {}).graph();
  }
}
