package elli.tools.store;

import elli.config.Keys;
import elli.config.ShapeKeys;
import elli.config.ValueKind;
import elli.config.Words;
import elli.report.ReportKeys;
import elli.tools.reader.FileGraph;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses what a file without edges is clustered by, where the user has not. */
final class TableColumns {
  private static final int SAMPLE = 2000;

  /** Values that mostly differ and have so many words on average are prose. */
  private static final int PROSE_WORDS = 4;

  private static final String TEXT = "text";

  private TableColumns() {}

  /** Adds the columns to the keys, and returns a sentence on how each counts; or none. */
  static List<String> choose(FileGraph file, Map<String, Object> keys) {
    if (file.edgeCount() > 0
        || Stream.of(
                Keys.FEATURE_PROPERTIES, Keys.TEXT_PROPERTIES, Keys.VECTOR_PROPERTY, Keys.PAIRS)
            .anyMatch(key -> keys.containsKey(key.name()))) {
      return List.of();
    }
    List<?> taken =
        Stream.of(Keys.SEED_PROPERTY, ShapeKeys.NODE_WEIGHT_PROPERTY, ReportKeys.PREVIOUS_PROPERTY)
            .map(key -> keys.getOrDefault(key.name(), ""))
            .toList();
    Map<String, List<String>> byUse = new TreeMap<>();
    file.properties()
        .forEach(
            (name, values) -> {
              if (!taken.contains(name) && !name.equalsIgnoreCase(FileStore.NAME)) {
                byUse.computeIfAbsent(use(values.values()), unused -> new ArrayList<>()).add(name);
              }
            });
    List<String> features =
        byUse.entrySet().stream()
            .filter(use -> !use.getKey().equals(TEXT))
            .flatMap(use -> use.getValue().stream())
            .toList();
    if (!features.isEmpty()) {
      keys.put(Keys.FEATURE_PROPERTIES.name(), features);
    }
    if (byUse.containsKey(TEXT)) {
      keys.put(Keys.TEXT_PROPERTIES.name(), byUse.get(TEXT));
    }
    return List.of(
        byUse.entrySet().stream()
            .map(use -> "as " + use.getKey() + ": " + String.join(", ", use.getValue()))
            .collect(
                Collectors.joining("; ", "Columns ", ". --features and --text choose others.")));
  }

  private static String use(Collection<Object> values) {
    List<Object> sample = values.stream().limit(SAMPLE).toList();
    return switch (ValueKind.of(sample.get(0))) {
      case NUMBER -> "numbers";
      case DATE, TIME, DURATION -> "dates";
      case POINT -> "places";
      case VECTOR -> "vectors";
      case TAGS -> "tags";
      case STRING, BOOLEAN, OTHER -> isProse(sample) ? TEXT : "categories";
    };
  }

  private static boolean isProse(List<Object> sample) {
    Words words = new Words();
    long[] count = {0};
    sample.forEach(value -> words.split(value.toString(), word -> count[0]++));
    return count[0] >= (long) PROSE_WORDS * sample.size()
        && 2 * sample.stream().distinct().count() > sample.size();
  }
}
