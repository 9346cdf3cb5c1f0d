package elli.tools.bench.quality;

import static elli.pipeline.Objective.COMMUNITIES;
import static elli.pipeline.Objective.CONDUCTANCE;
import static elli.pipeline.Objective.PAPER;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Prints trials as Markdown tables. */
final class Comparison {
  /** The reference's own run of Algorithm 1, which is no other tool. */
  private static final String PAPER_REFERENCE = "elli-paper";

  private final List<Trial> trials;
  private final PrintWriter out;

  Comparison(List<Trial> trials, PrintWriter out) {
    this.trials = trials;
    this.out = out;
  }

  void printNmi() {
    List<Trial> labelled = trials.stream().filter(t -> t.reference().nmi() != null).toList();
    if (labelled.isEmpty()) {
      return;
    }
    Map<String, ToDoubleFunction<Trial>> rows = new LinkedHashMap<>();
    rows.put("'communities'", trial -> trial.run(COMMUNITIES).nmi());
    rows.put("'paper'", trial -> trial.run(PAPER).nmi());
    rows.put("'conductance'", trial -> trial.run(CONDUCTANCE).nmi());
    for (Trial trial : labelled) {
      recordedNmi(trial)
          .keySet()
          .forEach(tool -> rows.put(tool, t -> recordedNmi(t).getOrDefault(tool, Double.NaN)));
    }
    rows.remove(PAPER_REFERENCE);
    List<String> header = new ArrayList<>(List.of("method", "mean"));
    labelled.forEach(trial -> header.add(trial.name()));
    start("NMI against the published classes (higher is better)", header);
    rows.forEach(
        (method, nmi) -> {
          double mean = labelled.stream().mapToDouble(nmi).average().orElseThrow();
          List<String> cells = new ArrayList<>(List.of(method, decimals(mean, 3)));
          labelled.forEach(trial -> cells.add(decimals(nmi.applyAsDouble(trial), 3)));
          row(cells);
        });
  }

  private static Map<String, Double> recordedNmi(Trial trial) {
    return Objects.requireNonNull(trial.reference().nmi());
  }

  void printConductance() {
    start(
        "Maximum conductance (lower is better)",
        List.of(
            "graph",
            "k",
            "'paper'",
            "'communities'",
            "'conductance'",
            "best other tool",
            "ratio",
            "largest cluster"));
    double logRatios = 0;
    for (Trial trial : trials) {
      Map.Entry<String, Double> best =
          Collections.min(
              trial.reference().maxConductance().entrySet(), Map.Entry.comparingByValue());
      Trial.Run lowest = trial.run(CONDUCTANCE);
      double ratio = lowest.maxConductance() / best.getValue();
      logRatios += Math.log(ratio);
      row(
          List.of(
              trial.name(),
              Integer.toString(trial.reference().k()),
              decimals(trial.run(PAPER).maxConductance(), 4),
              decimals(trial.run(COMMUNITIES).maxConductance(), 4),
              decimals(lowest.maxConductance(), 4),
              decimals(best.getValue(), 4) + " " + best.getKey(),
              decimals(ratio, 2),
              decimals(100 * lowest.largestShare(), 0) + "%"));
    }
    out.printf(
        "%nGeometric mean of the ratio: %s%n", decimals(Math.exp(logRatios / trials.size()), 3));
  }

  void printTimes() {
    start("Time", List.of("graph", "nodes", "'paper'", "'communities'", "'conductance'"));
    for (Trial trial : trials) {
      double paper = trial.run(PAPER).seconds();
      row(
          List.of(
              trial.name(),
              String.format(Locale.ROOT, "%,d", trial.reference().nodes()),
              decimals(paper, 3) + " s",
              time(trial.run(COMMUNITIES).seconds(), paper),
              time(trial.run(CONDUCTANCE).seconds(), paper)));
    }
  }

  private static String time(double seconds, double paper) {
    return decimals(seconds, 3) + " s (" + decimals(seconds / paper, 1) + "×)";
  }

  private void start(String title, List<String> header) {
    out.printf("%n%s%n%n", title);
    row(header);
    row(Collections.nCopies(header.size(), "---"));
  }

  private void row(List<String> cells) {
    out.println("| " + String.join(" | ", cells) + " |");
  }

  private static String decimals(double value, int places) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%." + places + "f", value);
  }
}
