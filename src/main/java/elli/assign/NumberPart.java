package elli.assign;

import elli.graph.Feature;
import elli.model.Spread;
import elli.source.Coding;
import elli.terms.Fences;
import elli.terms.NumberRates;
import elli.terms.Table;
import elli.terms.TableTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The features that are single numbers. Together they are a point, for telling outliers. */
record NumberPart(List<Column> columns, Spread.Centres centres, Spread.Ruler ruler)
    implements Part {
  /** A totals' array of three numbers, and its reference. */
  private static final int BYTES_PER_CLUSTER = 48;

  /** So many deviations are as far as any, and their square fits a float. */
  private static final double FARTHEST = 1e9;

  /** One feature, with the mean and the deviation by which it is standardized, and its range. */
  record Column(
      Coding coding, double mean, double deviation, double least, double most, NumberRates rates) {}

  /** Null if none varies among the members that have a cluster. */
  static @Nullable NumberPart of(
      List<Feature> features, Map<String, Coding> codings, double importance, Basis basis) {
    List<Column> columns = new ArrayList<>();
    float[] @Nullable [] points = new float[basis.members()][];
    for (Feature feature : features) {
      Table table = Table.of(basis.members(), List.of(feature), List.of(), basis.job);
      if (table != null) {
        TableTerm term = new TableTerm(table, importance);
        basis.terms.add(term);
        Column column =
            column(
                feature,
                Objects.requireNonNull(codings.get(feature.name())),
                term.rates(basis.labels, basis.k, basis.job));
        for (int member = 0; member < points.length; member++) {
          float[] value = feature.values()[member];
          if (value != null) {
            float[] point =
                Objects.requireNonNullElseGet(points[member], () -> new float[features.size()]);
            point[columns.size()] = standardized(value[0], column);
            points[member] = point;
          }
        }
        columns.add(column);
      }
    }
    if (columns.isEmpty()) {
      return null;
    }
    Spread spread = new Spread(points, basis.labels, basis.k, basis.job);
    return new NumberPart(
        columns, spread.centres(), spread.explainByCentres(new double[points.length]));
  }

  private static Column column(Feature feature, Coding coding, NumberRates rates) {
    float[] values = new float[feature.values().length];
    for (int member = 0; member < values.length; member++) {
      float[] value = feature.values()[member];
      values[member] = value == null ? Float.NaN : value[0];
    }
    Fences.clip(values);
    double[] present =
        IntStream.range(0, values.length)
            .mapToDouble(v -> values[v])
            .filter(x -> !Double.isNaN(x))
            .toArray();
    double mean = Arrays.stream(present).average().orElseThrow();
    double variance =
        Arrays.stream(present).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
    return new Column(
        coding,
        mean,
        Math.sqrt(variance),
        Arrays.stream(present).min().orElseThrow(),
        Arrays.stream(present).max().orElseThrow(),
        rates);
  }

  /** A wild value is pulled in, as the members' were. */
  private static float standardized(double value, Column column) {
    return (float)
        ((Math.max(column.least, Math.min(column.most, value)) - column.mean) / column.deviation);
  }

  @Override
  public void score(Target target, Ballot ballot) {
    double[] exact = new double[columns.size()];
    Arrays.fill(exact, Double.NaN);
    for (int at = 0; at < exact.length; at++) {
      Column column = columns.get(at);
      float[] value = column.coding.numbers(target.graph, target.node);
      if (value != null) {
        double tame = standardized(value[0], column);
        exact[at] = (value[0] - column.mean) / column.deviation;
        ballot.offerAll();
        ballot.score(cluster -> column.rates.score(cluster, tame, cluster == target.own));
      }
    }
    if (!Arrays.stream(exact).allMatch(Double::isNaN)) {
      ballot.explain(cluster -> explained(exact, cluster, cluster == target.own));
    }
  }

  /** A missing value is no reason to be an outlier, so it lies at the centre. */
  private double explained(double[] values, int cluster, boolean isCounted) {
    float[] point = centres.means()[cluster].clone();
    for (int at = 0; at < values.length; at++) {
      point[at] =
          Double.isNaN(values[at])
              ? point[at]
              : (float) Math.max(-FARTHEST, Math.min(FARTHEST, values[at]));
    }
    return ruler.nats(centres.distance(point, cluster, isCounted));
  }

  @Override
  public long bytes() {
    return (long) BYTES_PER_CLUSTER * columns.size() * centres.sizes().length + centres.bytes();
  }
}
