package elli.source;

import elli.config.CypherValues;
import elli.config.Point;
import elli.config.ValueKind;
import elli.graph.Feature;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects the quantities, points or vectors of one property, member by member. */
final class NumberColumn implements Column {
  /** So many whole numbers in a row, each once, are a numbering and no measurement. */
  private static final int FEWEST_SERIALS = 20;

  /** Numbers that differ by less than this share of their size would lose too much as floats. */
  private static final double NARROW_SPREAD = 0x1p-10;

  private static final Pattern ID = Pattern.compile("(?i:(.*[_ .-])?id)|.*[a-z]I[dD]");

  private final String name;
  private final ValueKind kind;
  private final IntFunction<String> subjects;
  private final float[] @Nullable [] values;

  /**
   * Quantities and points in full precision, one array for each coordinate. The times of one day or
   * the places of one town are equal in most of their digits, and only the differences count.
   */
  private double[][] exact = {};

  /** What has been taken from each coordinate. */
  private double[] origins = {};

  private int length;
  private int count;
  private int srid;
  private boolean whole = true;

  /** {@code subjects} names a member in an error. */
  NumberColumn(String name, ValueKind kind, int members, IntFunction<String> subjects) {
    this.name = name;
    this.kind = kind;
    this.subjects = subjects;
    values = new float[members][];
  }

  @Override
  public void add(int member, Object value) {
    double[] numbers = numbers(member, value);
    if (count > 0 && numbers.length != length) {
      throw invalid(
          member,
          numbers.length == 1 ? "one number" : numbers.length + " numbers",
          "The nodes before it have " + length + ", and all must have as many.");
    }
    if (count == 0) {
      length = numbers.length;
      origins = new double[length];
      exact = new double[kind == ValueKind.VECTOR && length > 1 ? 0 : length][values.length];
    }
    float[] vector = new float[length];
    for (int i = 0; i < length; i++) {
      vector[i] = (float) numbers[i];
      if (!Float.isFinite(vector[i])) {
        throw invalid(
            member,
            String.valueOf(numbers[i]),
            "A feature's numbers must be finite and below 3e38.");
      }
    }
    for (int i = 0; i < exact.length; i++) {
      exact[i][count] = numbers[i];
    }
    whole &= CypherValues.isInteger(value);
    values[member] = vector;
    count++;
  }

  private double[] numbers(int member, Object value) {
    if (value instanceof Point point) {
      if (count > 0 && point.srid() != srid) {
        throw invalid(
            member,
            "a point of SRID " + point.srid(),
            "The nodes before it have SRID " + srid + ", and all must have the same.");
      }
      srid = point.srid();
      return point.position();
    }
    double[] vector = CypherValues.numbers(value);
    return vector == null ? new double[] {ValueKind.quantity(value)} : vector;
  }

  private ElliException invalid(int member, String found, String rule) {
    return new ElliException(
        "%s has %s in `%s`. %s".formatted(subjects.apply(member), found, name, rule));
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public Verdict finish(FeatureColumns.Values into, Job job) {
    for (int i = 0; i < exact.length; i++) {
      job.checkStop();
      double[] sorted = Arrays.copyOf(exact[i], count);
      Arrays.sort(sorted);
      if (whole && isNumbering(sorted)) {
        return Verdict.UNSHARED;
      }
      double median = sorted[count / 2];
      if (sorted[count - 1 - count / 4] - sorted[count / 4] < NARROW_SPREAD * Math.abs(median)) {
        shift(i, median);
      }
    }
    float[] first = Arrays.stream(values).filter(Objects::nonNull).findFirst().orElseThrow();
    if (Arrays.stream(values).allMatch(each -> each == null || Arrays.equals(each, first))) {
      return Verdict.CONSTANT;
    }
    into.features().add(new Feature(name, values));
    return Verdict.TELLING;
  }

  @Override
  public Coding coding(ValueKind valueKind) {
    return new Coding(name, valueKind, null, Map.of(), origins, srid);
  }

  /** One value, checked and shifted as if it followed those of a finished column. */
  static float[] numbers(Object value, Coding coding, Supplier<String> subject) {
    NumberColumn one = new NumberColumn(coding.name(), coding.kind(), 1, member -> subject.get());
    one.count = 1;
    one.length = coding.origins().length;
    one.srid = coding.srid();
    one.add(0, value);
    double[] exact = one.numbers(0, value);
    float[] shifted = new float[exact.length];
    for (int i = 0; i < exact.length; i++) {
      shifted[i] = rounded(exact[i] - coding.origins()[i]);
    }
    return shifted;
  }

  private static float rounded(double number) {
    return (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, number));
  }

  private void shift(int coordinate, double origin) {
    origins[coordinate] = origin;
    int at = 0;
    for (float[] vector : values) {
      if (vector != null) {
        vector[coordinate] = rounded(exact[coordinate][at++] - origin);
      }
    }
  }

  private boolean isNumbering(double[] sorted) {
    for (int at = 1; at < count; at++) {
      if (sorted[at] == sorted[at - 1]) {
        return false;
      }
    }
    return ID.matcher(name).matches()
        || (count >= FEWEST_SERIALS && sorted[count - 1] - sorted[0] == count - 1);
  }
}
