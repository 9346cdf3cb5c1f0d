package elli.tools.bench.corpus;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import com.google.gson.reflect.TypeToken;
import elli.runtime.ElliException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set as its family's index lists it.
 *
 * @param recorded other runs' scores, by tool
 */
record Listing(String name, Path folder, Map<String, Double> recorded) {
  /** An index also records results of tasks other than clustering, under these names. */
  private static final String OTHER_TASKS = "(around|examples|confidence|noise)-.*";

  private record Entry(
      @Nullable String folder,
      @SerializedName(value = "results", alternate = "nmi")
          @Nullable Map<String, Double> results) {}

  /** The family's sets, or for a quick run the half that has the smaller files. */
  static List<Listing> of(Family family, Path data, boolean isQuick) {
    Map<String, Map<String, Entry>> index =
        readJson(data.resolve(family.index()), new TypeToken<>() {}, "--data");
    List<Listing> sets = new ArrayList<>();
    index
        .getOrDefault(family.toString(), Map.of())
        .forEach(
            (name, entry) -> {
              Map<String, Double> recorded =
                  new LinkedHashMap<>(Objects.requireNonNullElse(entry.results(), Map.of()));
              recorded.keySet().removeIf(tool -> tool.matches(OTHER_TASKS));
              sets.add(new Listing(name, locate(family, name, entry, data), recorded));
            });
    if (sets.isEmpty()) {
      throw new ElliException(
          "%s lists no sets under '%s'. Name the families to run."
              .formatted(data.resolve(family.index()), family));
    }
    return isQuick
        ? sets.stream()
            .sorted(Comparator.comparingLong(Listing::bytes))
            .limit((sets.size() + 1) / 2)
            .toList()
        : sets;
  }

  /** Reads the file that {@code option} leads to. */
  static <T> T readJson(Path file, TypeToken<T> type, String option) {
    try {
      T content = new Gson().fromJson(Files.readString(file), type);
      if (content == null) {
        throw new ElliException(file + " is empty. Change " + option + ".");
      }
      return content;
    } catch (IOException | JsonParseException e) {
      throw new ElliException("Cannot read " + file + " (" + e + "). Change " + option + ".", e);
    }
  }

  private static Path locate(Family family, String name, Entry entry, Path data) {
    List<String> places =
        entry.folder() != null
            ? List.of(entry.folder())
            : family == Family.PLAIN
                ? List.of("graphs/" + name, "attributed/" + name)
                : List.of(family + "/" + name);
    return places.stream()
        .map(data::resolve)
        .filter(Files::isDirectory)
        .findFirst()
        .orElseThrow(
            () ->
                new ElliException(
                    "%s lists '%s', but %s has no folder %s."
                        .formatted(family.index(), name, data, String.join(" or ", places))));
  }

  private long bytes() {
    try (Stream<Path> files = Files.list(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    } catch (IOException e) {
      throw new ElliException("Cannot read " + folder + " (" + e + ").", e);
    }
  }
}
