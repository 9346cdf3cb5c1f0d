package elli.source;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.graph.Feature;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Reads and checks the members' {@code featureProperties}. */
final class FeatureColumns {
  /** Numbers that differ by less than this share of their size would lose too much as floats. */
  private static final double NARROW_SPREAD = 0x1p-10;

  private final Store store;

  /** By name, so that their order in the configuration changes nothing. */
  private final List<String> properties;

  FeatureColumns(Store store, Config config) {
    this.store = store;
    this.properties =
        config.has(Keys.FEATURE_PROPERTIES)
            ? Names.properties(store, config, Keys.FEATURE_PROPERTIES).stream().sorted().toList()
            : List.of();
  }

  boolean isEmpty() {
    return properties.isEmpty();
  }

  /** Each feature's length among these nodes; 0 where none of them has it. */
  List<Integer> lengths(NodeIds nodes, Job job) {
    return properties.stream()
        .map(property -> new Column(nodes, property).read(job, (index, numbers) -> {}))
        .toList();
  }

  /** The heap that reading takes beside the features themselves. */
  long scratchBytes(long members) {
    return isEmpty() ? 0 : Double.BYTES * members;
  }

  /** Reads them all, and tells {@code warn} of those that some members lack. */
  List<Feature> read(NodeIds members, Job job, DoubleConsumer progress, Consumer<String> warn) {
    List<Feature> features = new ArrayList<>();
    for (String property : properties) {
      int done = features.size();
      float[] @Nullable [] values =
          values(
              members, property, job, share -> progress.accept((done + share) / properties.size()));
      long missing = Arrays.stream(values).filter(Objects::isNull).count();
      if (missing > 0 && missing == members.count()) {
        throw new ElliException(
            "`featureProperties` names the property `%s`, which no selected node has. Check it and"
                    .formatted(property)
                + " `nodeLabels`; the features of connecting nodes are not read.");
      }
      if (missing > 0) {
        warn.accept(
            String.format(
                Locale.ROOT,
                "The feature `%s` is missing on %,d of %,d nodes, which are placed by what else"
                    + " they have.",
                property,
                missing,
                members.count()));
      }
      features.add(new Feature(property, values));
    }
    return features;
  }

  private float[] @Nullable [] values(
      NodeIds members, String property, Job job, DoubleConsumer progress) {
    float[] @Nullable [] values = new float[members.count()][];
    double[] firsts = new double[members.count()];
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    int length =
        new Column(members, property)
            .read(
                job,
                (index, numbers) -> {
                  float[] vector = new float[numbers.length];
                  for (int i = 0; i < vector.length; i++) {
                    vector[i] = (float) numbers[i];
                  }
                  values[index] = vector;
                  firsts[index] = numbers[0];
                  range.accept(numbers[0]);
                  if (range.getCount() % Job.GRAIN == 0) {
                    progress.accept((double) index / values.length);
                  }
                });
    // Timestamps of one day are equal in most of their digits. Only the differences count.
    if (length == 1 && range.getMax() - range.getMin() < NARROW_SPREAD * Math.abs(range.getMin())) {
      for (int index = 0; index < values.length; index++) {
        float[] vector = values[index];
        if (vector != null) {
          vector[0] = (float) (firsts[index] - range.getMin());
        }
      }
    }
    return values;
  }

  @FunctionalInterface
  private interface NumbersVisitor {
    void visit(int index, double[] numbers);
  }

  /** One pass over one property. */
  private final class Column {
    private final NodeIds nodes;
    private final String property;
    private int length;

    Column(NodeIds nodes, String property) {
      this.nodes = nodes;
      this.property = property;
    }

    /** Visits the values that are there, and returns their length. */
    int read(Job job, NumbersVisitor visitor) {
      store.readProperty(
          nodes,
          property,
          job,
          (index, value) -> {
            if (value != null && !isMissing(value)) {
              visitor.visit(index, checked(index, value));
            }
          });
      return length;
    }

    /** GDS projects a missing number as NaN, and exports often have a missing list as empty. */
    private static boolean isMissing(Object value) {
      return value instanceof Number number
          ? Double.isNaN(number.doubleValue())
          : CypherValues.isList(value) && CypherValues.asList(value).isEmpty();
    }

    private double[] checked(int index, Object value) {
      double[] numbers =
          value instanceof Number number
              ? new double[] {number.doubleValue()}
              : CypherValues.numbers(value);
      if (numbers == null) {
        throw invalid(
            index,
            CypherValues.describe(value),
            "A feature is a number, a list of numbers or a vector. Convert it with toFloat() or"
                + " toInteger(), or make a category a node and name its label in `through`.");
      }
      if (length > 0 && numbers.length != length) {
        throw invalid(
            index,
            numbers.length == 1 ? "one number" : numbers.length + " numbers",
            "The nodes before it have " + length + ", and all must have as many.");
      }
      length = numbers.length;
      for (double number : numbers) {
        if (!Float.isFinite((float) number)) {
          throw invalid(
              index, String.valueOf(number), "A feature's numbers must be finite and below 3e38.");
        }
      }
      return numbers;
    }

    private ElliException invalid(int index, String found, String rule) {
      return new ElliException(
          "%s has %s in `%s`. %s"
              .formatted(store.describe(nodes.id(index)), found, property, rule));
    }
  }
}
