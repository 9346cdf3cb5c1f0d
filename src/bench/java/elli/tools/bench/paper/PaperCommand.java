package elli.tools.bench.paper;

import elli.neighbors.SearchOptions;
import elli.runtime.Job;
import elli.tools.cli.EmbeddedDatabase;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code ./elli bench paper}. */
@Command(
    name = "paper",
    description = "Reruns the paper's experiments, and writes their tables and plots.",
    sortOptions = false)
public final class PaperCommand implements Callable<Integer> {
  private static final int QUICK_IMAGES = 5000;

  private enum Experiment {
    BALANCED,
    UNBALANCED,
    IMAGES,
    SEARCH,
    UNMIXING
  }

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--quick",
      description =
          "1,000 nodes at 11 values of delta, 5,000 images with 20 neighbours, 10 trials.")
  private boolean quick;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description =
          "Any of balanced, unbalanced, images (the default is these three), unmixing, and search,"
              + " which times the neighbour search beside NumPy's.")
  private List<Experiment> experiments =
      List.of(Experiment.BALANCED, Experiment.UNBALANCED, Experiment.IMAGES);

  @Option(
      names = "--images",
      paramLabel = "FOLDER",
      description = "IDX files of images and labels. Default: ${DEFAULT-VALUE}.")
  private Path imageFolder = Path.of(Images.FASHION_MNIST);

  @Option(
      names = "--prefix",
      paramLabel = "TEXT",
      description = "Read only the IDX files whose names start so, such as emnist-balanced.")
  private String prefix = "";

  @Option(
      names = "--neighbors",
      split = ",",
      paramLabel = "P",
      description = "Neighbours of each image. Several values also give plots. Default: 300.")
  private List<Integer> neighbors = List.of();

  @Option(names = "--trials", paramLabel = "N", description = "Runs of k-means++. Default: 100.")
  private @Nullable Integer trials;

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      description = "A Python with NumPy, for search. Default: ${DEFAULT-VALUE}.")
  private String python = "python3";

  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      description = "Where tables and plots go. Default: ${DEFAULT-VALUE}.")
  private Path output = Path.of("target", "paper");

  @Override
  public Integer call() {
    System.setProperty("java.awt.headless", "true");
    if (trials() < 1 || neighbors().stream().anyMatch(p -> p < 1)) {
      throw new ParameterException(command(), "--trials and --neighbors must be at least 1.");
    }
    // Read first, so that a wrong folder is not found out after the long sweep.
    Images images = runs(Experiment.IMAGES) || runs(Experiment.SEARCH) ? readImages() : null;
    try (Job job = Job.of(Integer.MAX_VALUE)) {
      if (runs(Experiment.BALANCED)) {
        sweep(SyntheticExperiment.balanced(quick ? 10 : 50, quick ? 100 : 200, trials()), job);
      }
      if (runs(Experiment.UNBALANCED)) {
        sweep(SyntheticExperiment.unbalanced(quick ? 200 : 1000, quick ? 40 : 140, trials()), job);
      }
      if (runs(Experiment.UNMIXING)) {
        new UnmixingExperiment(quick ? 1000 : 5000, quick ? 1 : 3, job).run(output, out());
      }
      if (images != null && runs(Experiment.IMAGES)) {
        cluster(new ImageExperiment(images, neighbors(), trials()), job);
      }
      if (images != null && runs(Experiment.SEARCH)) {
        new NumpySearch(python, images, neighbors().get(0)).run(output, out(), job);
      }
    }
    return 0;
  }

  private Images readImages() {
    Images images =
        Images.read(imageFolder, prefix).first(quick ? QUICK_IMAGES : Integer.MAX_VALUE);
    for (int p : neighbors()) {
      SearchOptions.paper(p).requireFeasible(images.labels().length, images.pixels()[0].length);
    }
    return images;
  }

  private void sweep(SyntheticExperiment experiment, Job job) {
    List<SyntheticExperiment.Row> rows = experiment.sweep(quick ? 10 : 20, output, out(), job);
    draw(() -> experiment.plot(rows, output));
  }

  private void cluster(ImageExperiment experiment, Job job) {
    try (EmbeddedDatabase database = EmbeddedDatabase.open()) {
      List<ImageExperiment.Row> rows = experiment.run(database.service(), output, out(), job);
      if (rows.size() > 1) {
        draw(() -> experiment.plot(rows, output));
      }
    }
  }

  /** A Java without fonts or a graphics library still gets its tables. */
  private void draw(Runnable plots) {
    if (Plot.isPossible()) {
      plots.run();
    } else {
      command()
          .getErr()
          .println("elli: no plots, because Java finds no font. Install fontconfig and one.");
    }
  }

  private boolean runs(Experiment experiment) {
    return experiments.contains(experiment);
  }

  private int trials() {
    return Objects.requireNonNullElse(trials, quick ? 10 : 100);
  }

  private List<Integer> neighbors() {
    return neighbors.isEmpty()
        ? List.of(quick ? 20 : 300)
        : neighbors.stream().distinct().sorted().toList();
  }

  private CommandLine command() {
    return Objects.requireNonNull(spec).commandLine();
  }

  private PrintWriter out() {
    return command().getOut();
  }
}
