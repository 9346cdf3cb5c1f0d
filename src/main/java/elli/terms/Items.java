package elli.terms;

import static elli.kernel.Panel.WIDTH;
import static elli.search.Nats.log;

import elli.dense.Block;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.kernel.Panel;
import elli.runtime.Job;
import elli.search.Restriction;
import elli.search.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** Matrices with a row for each member and a column for each item. */
public final class Items {
  /** With more, the most marked cut drowns the others. */
  private static final int SKETCH_STEPS = 6;

  private Items() {}

  /** The columns that at least two rows have. */
  public static Rows shared(Rows counts, Job job) {
    return Arrays.stream(counts.columnLengths()).allMatch(holders -> holders > 1)
        ? counts
        : shared(counts, Groups.singletons(counts.rowCount()), job);
  }

  static Rows shared(Rows counts, Restriction members) {
    return members.of(counts, all -> shared(all, members.subset().nodes(), members.job()));
  }

  /** The share of the rows among which most entries still have a column that many have. */
  public static double sampleShare(Rows counts) {
    if (counts.entryCount() == 0) {
      return 0;
    }
    int[] holders = counts.columnLengths();
    Arrays.sort(holders);
    int item = 0;
    for (long rarer = holders[0]; 4 * rarer < counts.entryCount(); rarer += holders[item]) {
      item++;
    }
    return Math.min(1, (double) Settings.SAMPLE_PER_ITEM / holders[item]);
  }

  /** One matrix with the columns of all, which have a row for each of the members. */
  public static Rows sideBySide(int members, List<Rows> matrices) {
    List<Rows> filled = matrices.stream().filter(each -> each.entryCount() > 0).toList();
    if (filled.size() == 1) {
      return filled.get(0);
    }
    Rows.Builder all = new Rows.Builder(members, filled.stream().mapToLong(Rows::entryCount).sum());
    for (int member = 0; member < members; member++) {
      int first = 0;
      for (Rows each : filled) {
        for (int at = each.start(member); at < each.end(member); at++) {
          all.add(first + each.columns()[at], each.value(at));
        }
        first += each.columnCount();
      }
      all.endRow();
    }
    return all.build(filled.stream().mapToInt(Rows::columnCount).sum());
  }

  /** Some rows, with the columns that at least two of them have, in time linear in those rows. */
  public static Rows shared(Rows counts, int[] members, Job job) {
    int[] held = new int[Arrays.stream(members).map(counts::length).sum()];
    int size = 0;
    for (int row : members) {
      System.arraycopy(counts.columns(), counts.start(row), held, size, counts.length(row));
      size += counts.length(row);
    }
    int count = 0;
    IntUnaryOperator number;
    if (64L * size >= counts.columnCount()) {
      int[] numbers = new int[counts.columnCount()];
      for (int item : held) {
        numbers[item]++;
      }
      for (int item = 0; item < numbers.length; item++) {
        numbers[item] = numbers[item] > 1 ? count++ : -1;
      }
      number = item -> numbers[item];
    } else {
      Arrays.sort(held);
      for (int i = 1; i < size; i++) {
        if (held[i] == held[i - 1] && (count == 0 || held[count - 1] != held[i])) {
          held[count++] = held[i];
        }
      }
      int end = count;
      number = item -> Arrays.binarySearch(held, 0, end, item);
    }
    return counts.select(members, number, count, job);
  }

  /** The counts times the items' inverse document frequencies, each row at unit length. */
  public static Rows unitVectors(Rows counts, Job job) {
    int[] holders = counts.columnLengths();
    double[] rarities = new double[holders.length];
    // An item that all hold keeps a little weight, for its counts may differ.
    Arrays.setAll(rarities, item -> log(1.02 * counts.rowCount() / holders[item]));
    double[] scales = new double[counts.rowCount()];
    for (int row = 0; row < scales.length; row++) {
      double squares = 0;
      for (int at = counts.start(row); at < counts.end(row); at++) {
        double value = counts.value(at) * rarities[counts.columns()[at]];
        squares += value * value;
      }
      scales[row] = squares > 0 ? 1 / Math.sqrt(squares) : 0;
    }
    return counts.scaled(scales, rarities, job);
  }

  /** Each member's sum of cosines with all, itself included. */
  private static double[] degrees(Rows units) {
    double[] sums = units.columnSums();
    double[] degrees = new double[units.rowCount()];
    for (int row = 0; row < degrees.length; row++) {
      for (int at = units.start(row); at < units.end(row); at++) {
        degrees[row] += units.value(at) * sums[units.columns()[at]];
      }
    }
    return degrees;
  }

  /** The matrix M for which {@code M Mᵀ} has the cosines, normalized by regularized degrees. */
  public static Rows normalized(Rows units, Job job) {
    double[] degrees = degrees(units);
    double mean = Arrays.stream(degrees).sum() / degrees.length;
    return units.reweighted((row, at) -> units.value(at) / Math.sqrt(degrees[row] + mean), job);
  }

  /** Noise, smoothed over the cosines, less what the degrees alone predict of it. */
  static Block sketch(Rows units, Job job) {
    double[] degrees = degrees(units);
    double volume = Arrays.stream(degrees).sum();
    double[] trivial = new double[degrees.length];
    Arrays.setAll(
        trivial, v -> degrees[v] / Math.sqrt((degrees[v] + volume / trivial.length) * volume));
    Product product = new Product(normalized(units, job), job);
    Block points = new Block(degrees.length, WIDTH);
    double[] x = points.panel(0);
    double[] y = new double[x.length];
    SplittableRandom random = new SplittableRandom(0);
    Arrays.setAll(x, at -> random.nextInt() * 0x1p-31);
    for (int step = 0; step < SKETCH_STEPS; step++) {
      double[] along = new double[WIDTH];
      for (int row = 0; row < degrees.length; row++) {
        for (int lane = 0, at = Panel.doubleIndex(row); lane < WIDTH; lane++) {
          along[lane] += trivial[row] * x[at + lane];
        }
      }
      product.multiply(x, y);
      for (int row = 0; row < degrees.length; row++) {
        for (int lane = 0, at = Panel.doubleIndex(row); lane < WIDTH; lane++) {
          x[at + lane] = y[at + lane] - trivial[row] * along[lane];
        }
      }
    }
    return points;
  }
}
