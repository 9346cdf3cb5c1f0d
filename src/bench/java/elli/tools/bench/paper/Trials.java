package elli.tools.bench.paper;

import elli.tools.bench.common.Table;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The runs of one algorithm on one graph of images. */
record Trials(List<Trial> trials) {
  /** One run's measures. The time starts from the finished graph. */
  record Trial(double accuracy, double nmi, double maxConductance, double seconds) {}

  double mean(ToDoubleFunction<Trial> measure) {
    return summary(measure).getAverage();
  }

  /** The mean, and of several trials also the range. */
  String describe(ToDoubleFunction<Trial> measure) {
    DoubleSummaryStatistics summary = summary(measure);
    String range =
        " (" + Table.format(summary.getMin(), 3) + " to " + Table.format(summary.getMax(), 3) + ")";
    return Table.format(summary.getAverage(), 4) + (trials.size() > 1 ? range : "");
  }

  private DoubleSummaryStatistics summary(ToDoubleFunction<Trial> measure) {
    return trials.stream().mapToDouble(measure).summaryStatistics();
  }
}
