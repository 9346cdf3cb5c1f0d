package elli.tools.data;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Other tools' results on one {@linkplain PublishedGraph#prepared() prepared} graph, by tool.
 *
 * @param nmi null if the graph has no published classes
 */
public record Reference(
    int k,
    int nodes,
    double[] eigenvalues,
    Map<String, Double> maxConductance,
    @Nullable Map<String, Double> nmi) {

  /** The entries of the folder's {@code reference.json}, by graph, in the file's order. */
  public static Map<String, Reference> readAll(Path folder) {
    Path file = folder.resolve("reference.json");
    try {
      return new Gson()
          .fromJson(Files.readString(file), new TypeToken<Map<String, Reference>>() {});
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file, e);
    }
  }
}
