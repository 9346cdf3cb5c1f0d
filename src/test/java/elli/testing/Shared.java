package elli.testing;

import elli.tools.data.PublishedGraph;
import elli.tools.data.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Real data that lies beside the checkout. A test that asks for it {@link Needs} it. */
public final class Shared {
  private static final Path ROOT = Path.of("..", "shared");

  private Shared() {}

  /** For {@code @MethodSource("elli.testing.Shared#referenceGraphs")}. */
  public static List<String> referenceGraphs() {
    return List.of(
        "karate",
        "football",
        "polblogs",
        "email-eu-core",
        "cora",
        "citeseer",
        "pubmed",
        "air-routes",
        "lesmis",
        "power-grid",
        "minnesota",
        "ca-grqc",
        "ca-condmat");
  }

  public static Path path(String relative) {
    Path path = ROOT.resolve(relative);
    Needs.require(Files.exists(path), path.toString());
    return path;
  }

  public static PublishedGraph graph(String name) {
    return PublishedGraph.read(path("graphs/" + name));
  }

  public static Reference reference(String name) {
    return Objects.requireNonNull(Reference.readAll(path("graphs")).get(name), name);
  }
}
