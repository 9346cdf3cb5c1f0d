package elli.terms;

import elli.graph.Feature;
import elli.graph.Rows;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The members' single numbers and their categories, each column on a scale of its own. */
public final class Table {
  /** A category with more values than this is better held as items. */
  public static final int MAX_VALUES = 128;

  /** The coordinates that all members' categories may take in a {@link #view}. */
  private static final long VIEW_BUDGET = 1 << 24;

  private static final int NARROWEST_VIEW = 24;
  private static final int WIDEST_VIEW = 256;

  final int members;

  /** Each column at mean 0 and variance 1, with NaN for a missing value. */
  final float[][] numbers;

  /** For each of those, the chance that two members have the same value. */
  final double[] ties;

  /** Each column's values from 0 up, with -1 for a missing one. */
  final byte[][] categories;

  /** The share of each value in its column. */
  final double[][] shares;

  /** Adopts the arrays, and leaves out the columns that do not vary. */
  private Table(int members, List<float[]> rawNumbers, List<byte[]> rawCategories, Job job) {
    this.members = members;
    List<float[]> varying = new ArrayList<>();
    for (float[] column : rawNumbers) {
      job.checkStop();
      if (standardize(column)) {
        varying.add(column);
      }
    }
    numbers = varying.toArray(float[][]::new);
    ties = Arrays.stream(numbers).mapToDouble(Table::tieShare).toArray();
    categories =
        rawCategories.stream().filter(column -> renumber(column).length > 1).toArray(byte[][]::new);
    shares = Arrays.stream(categories).map(Table::renumber).toArray(double[][]::new);
  }

  /**
   * The table of some features of length 1, and of categories with up to {@link #MAX_VALUES}
   * values. Null if none varies.
   */
  public static @Nullable Table of(
      int members, List<Feature> numbers, List<Rows> categories, Job job) {
    List<float[]> columns = new ArrayList<>();
    for (Feature feature : numbers) {
      float[] column = new float[members];
      for (int member = 0; member < members; member++) {
        float[] value = feature.values()[member];
        column[member] = value == null ? Float.NaN : value[0];
      }
      Fences.clip(column);
      columns.add(column);
    }
    List<byte[]> codes = new ArrayList<>();
    for (Rows category : categories) {
      byte[] column = new byte[members];
      for (int v = 0; v < members; v++) {
        column[v] = (byte) (category.length(v) == 0 ? -1 : category.columns()[category.start(v)]);
      }
      codes.add(column);
    }
    return new Table(members, columns, codes, job).unlessEmpty();
  }

  private @Nullable Table unlessEmpty() {
    return numbers.length + categories.length == 0 ? null : this;
  }

  /** The table of some members, as if there were no others. */
  @Nullable Table restrictedTo(int[] some, Job job) {
    List<float[]> columns = new ArrayList<>();
    for (float[] column : numbers) {
      float[] kept = new float[some.length];
      for (int i = 0; i < kept.length; i++) {
        kept[i] = column[some[i]];
      }
      columns.add(kept);
    }
    List<byte[]> codes = new ArrayList<>();
    for (byte[] column : categories) {
      byte[] kept = new byte[some.length];
      for (int i = 0; i < kept.length; i++) {
        kept[i] = column[some[i]];
      }
      codes.add(kept);
    }
    return new Table(some.length, columns, codes, job).unlessEmpty();
  }

  /** False if the values are all the same. */
  private static boolean standardize(float[] column) {
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (float value : column) {
      if (!Float.isNaN(value)) {
        double step = value - mean;
        mean += step / ++count;
        squares += step * (value - mean);
      }
    }
    double deviation = Math.sqrt(squares / count);
    for (int member = 0; squares > 0 && member < column.length; member++) {
      column[member] = (float) ((column[member] - mean) / deviation);
    }
    return squares > 0;
  }

  private static double tieShare(float[] column) {
    float[] sorted = Fences.sortedSample(column);
    double pairs = 0;
    for (int at = 1, run = 0; at < sorted.length; at++) {
      run = sorted[at] == sorted[at - 1] ? run + 1 : 0;
      pairs += 2.0 * run;
    }
    return (pairs + sorted.length) / Math.max(1, (double) sorted.length * sorted.length);
  }

  /** Numbers the values by their first holder, and returns their shares. */
  private static double[] renumber(byte[] column) {
    int[] codes = new int[MAX_VALUES];
    Arrays.fill(codes, -1);
    double[] counts = new double[MAX_VALUES];
    int values = 0;
    for (int member = 0; member < column.length; member++) {
      if (column[member] >= 0) {
        if (codes[column[member]] < 0) {
          codes[column[member]] = values++;
        }
        column[member] = (byte) codes[column[member]];
        counts[column[member]]++;
      }
    }
    double total = Arrays.stream(counts).sum();
    return Arrays.stream(counts, 0, values).map(count -> count / total).toArray();
  }

  /** The most coordinates that categories take in the {@link #view} of so many members. */
  public static int categoryWidth(long members) {
    return (int)
        Math.max(NARROWEST_VIEW, Math.min(WIDEST_VIEW, VIEW_BUDGET / Math.max(1, members)));
  }

  /** The coordinates of the {@link #view}. */
  public int viewWidth() {
    int values = Arrays.stream(shares).mapToInt(column -> column.length).sum();
    return numbers.length + Math.min(values, categoryWidth(members));
  }

  /**
   * A centred point for each member that has a value, with a last coordinate to spare. Each value
   * of a category has an axis, which it shares at random where there are too many.
   */
  public float[] @Nullable [] view(Job job) {
    int width = viewWidth();
    int room = width - numbers.length;
    SplittableRandom random = new SplittableRandom(0);
    int[][] axes = new int[categories.length][];
    double[][] lengths = new double[categories.length][];
    float[][] means = new float[categories.length][];
    for (int column = 0, next = 0; column < axes.length; column++) {
      axes[column] = new int[shares[column].length];
      lengths[column] = new double[shares[column].length];
      means[column] = new float[shares[column].length];
      for (int value = 0; value < axes[column].length; value++, next++) {
        axes[column][value] = numbers.length + (next < room ? next : random.nextInt(room));
        lengths[column][value] = next < room || random.nextBoolean() ? 1 : -1;
        means[column][value] = (float) (lengths[column][value] * shares[column][value]);
      }
    }
    float[] @Nullable [] rows = new float[members][];
    job.forRanges(
        members,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int member = from; member < to; member++) {
            float[] row = new float[width + 1];
            boolean any = false;
            for (int column = 0; column < numbers.length; column++) {
              any |= !Float.isNaN(numbers[column][member]);
              row[column] = Float.isNaN(numbers[column][member]) ? 0 : numbers[column][member];
            }
            for (int column = 0; column < axes.length; column++) {
              int own = categories[column][member];
              for (int value = 0; own >= 0 && value < axes[column].length; value++) {
                row[axes[column][value]] +=
                    (float) (value == own ? lengths[column][value] : 0) - means[column][value];
              }
              any |= own >= 0;
            }
            rows[member] = any ? row : null;
          }
        });
    return rows;
  }
}
