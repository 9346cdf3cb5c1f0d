package elli.tools.bench.vectors;

import elli.runtime.ElliException;
import elli.runtime.Job;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ./elli bench vectors}. */
@Command(
    name = "vectors",
    description = "Measures the neighbour search and the clusters of vectors, beside their peers.",
    sortOptions = false)
public final class VectorsCommand implements Callable<Integer> {
  private static final int LEAST_NODES = 1000;

  private enum Part {
    SEARCH,
    QUALITY,
    GDS,
    ANCHORS,
    SCALE
  }

  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "FOLDER", description = "Sets of labelled vectors, as IDX files.")
  private List<Path> folders = List.of();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description =
          "Any of search (beside hnswlib and faiss), quality (beside the exact search), gds (beside"
              + " gds.kmeans and gds.knn), anchors, and scale, which needs no folder. Default:"
              + " all.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "Generated vectors, for scale. Default: ${DEFAULT-VALUE}.")
  private int nodes = 1_000_000;

  @Option(
      names = "--anchors",
      split = ",",
      paramLabel = "N",
      description = "Numbers of anchors. Default: 1000,4000.")
  private List<Integer> anchors = List.of(1000, 4000);

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      description = "A Python with hnswlib and faiss. Default: ${DEFAULT-VALUE}.")
  private String python = "python3";

  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      description = "Where the tables go. Default: ${DEFAULT-VALUE}.")
  private Path output = Path.of("target", "vectors");

  @Override
  public Integer call() throws IOException {
    if (folders.isEmpty() && !parts.equals(List.of(Part.SCALE))) {
      throw new ElliException("Name a folder of IDX files, or run with --only scale.");
    }
    if (nodes < LEAST_NODES || anchors.stream().anyMatch(count -> count < 1)) {
      throw new ElliException("--nodes must be at least " + LEAST_NODES + ", and --anchors 1.");
    }
    List<VectorSet> sets = folders.stream().map(VectorSet::read).toList();
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    try (Job job = Job.of(Integer.MAX_VALUE)) {
      for (Part part : parts) {
        switch (part) {
          case SEARCH -> new SearchRace(python, job.threads()).run(sets, output, out);
          case QUALITY -> SearchQuality.run(sets, output, out, job);
          case GDS -> GdsRace.run(sets, output, out, job);
          case ANCHORS -> new AnchorExperiment(anchors, job).run(sets, output, out);
          case SCALE -> new StoreScaling(nodes, job).run(output, out);
        }
      }
    }
    return 0;
  }
}
