package elli.tools.bench.corpus;

import com.google.gson.GsonBuilder;
import com.google.gson.reflect.TypeToken;
import elli.runtime.ElliException;
import elli.tools.bench.common.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The score of each set, in series such as "graphs, k given". */
final class Scores {
  private final Map<String, Map<String, Double>> series;

  Scores() {
    this(new LinkedHashMap<>());
  }

  private Scores(Map<String, Map<String, Double>> series) {
    this.series = series;
  }

  static Scores read(Path file) {
    Map<String, Map<String, Double>> saved =
        Listing.readJson(file, new TypeToken<>() {}, "--compare");
    return new Scores(saved);
  }

  void save(Path file) {
    try {
      Files.writeString(
          file,
          new GsonBuilder()
              .setPrettyPrinting()
              .serializeSpecialFloatingPointValues()
              .create()
              .toJson(series));
    } catch (IOException e) {
      throw new ElliException("Cannot write " + file + " (" + e + "). Change --save.", e);
    }
  }

  void put(String name, String set, double score) {
    series.computeIfAbsent(name, unused -> new LinkedHashMap<>()).put(set, score);
  }

  private Map<String, Double> of(String name) {
    return series.getOrDefault(name, Map.of());
  }

  /** Empty for a series that was not run. */
  String mean(String name) {
    return of(name).values().stream().mapToDouble(score -> score).average().stream()
        .mapToObj(mean -> Table.format(mean, 3))
        .findAny()
        .orElse("");
  }

  /** Adds a row for each series: these scores less those of {@code base}, on the sets of both. */
  void compare(Scores base, Table table) {
    series.forEach(
        (name, scores) -> {
          Map<String, Double> others = base.of(name);
          double[] differences =
              scores.entrySet().stream()
                  .filter(set -> others.containsKey(set.getKey()))
                  .mapToDouble(set -> set.getValue() - others.getOrDefault(set.getKey(), 0.0))
                  .toArray();
          int count = differences.length;
          double mean = Arrays.stream(differences).sum() / count;
          double squares = Arrays.stream(differences).map(d -> (d - mean) * (d - mean)).sum();
          double error = Math.sqrt(squares / (count - 1) / count);
          table.add(
              name,
              count,
              count < 1 ? "" : String.format(Locale.ROOT, "%+.4f", mean),
              count < 2 ? "" : Table.format(error, 4));
        });
  }

  /** The mean of each tool that has a result on every one of the sets. */
  static String recordedMeans(List<Listing> sets) {
    Scores tools = new Scores();
    sets.forEach(
        set -> set.recorded().forEach((tool, score) -> tools.put(tool, set.name(), score)));
    return String.join(
        ", ",
        tools.series.keySet().stream()
            .filter(tool -> tools.of(tool).size() == sets.size())
            .map(tool -> tool + " " + tools.mean(tool))
            .toList());
  }
}
