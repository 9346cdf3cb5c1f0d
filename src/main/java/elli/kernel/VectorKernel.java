package elli.kernel;

import static elli.kernel.Panel.HALF;
import static elli.kernel.Panel.WIDTH;
import static elli.kernel.Panel.doubleIndex;
import static elli.kernel.Panel.floatIndex;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API, for registers of 128 to 512 bits. Loaded by reflection only.
 *
 * <p>Where the JIT fails to inline a call on a vector, every vector becomes an object, and the loop
 * twenty times slower for good. Java 17 guesses a vector's class from all Vector API code that has
 * run in the JVM, and fails once that has used two widths. So here and in {@link
 * VectorSimilarityKernel}, a computed vector is cast to its exact class before a call on it, a
 * number is broadcast before it is multiplied by, and no method takes or returns a vector.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > WIDTH
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);
  private static final int FLOAT_LANES = FLOATS.length();
  private static final int LANES = DOUBLES.length();

  private static final Class<? extends FloatVector> FLOAT = FloatVector.zero(FLOATS).getClass();
  private static final Class<? extends DoubleVector> DOUBLE = DoubleVector.zero(DOUBLES).getClass();

  /** For 128 bits the JIT has no instruction to convert with, and plain loops are far quicker. */
  private static final boolean CONVERTS = LANES >= 4;

  VectorKernel() {
    if (LANES < 2) {
      throw new UnsupportedOperationException("the processor's vectors are under 128 bits");
    }
  }

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public void step(
      SparseRows a, Recurrence with, float[] z, float[] s, float[] next, int from, int to) {
    FloatVector current = FloatVector.broadcast(FLOATS, with.current());
    FloatVector previous = FloatVector.broadcast(FLOATS, with.previous());
    for (int at = floatIndex(from), end = floatIndex(to); at < end; at += FLOAT_LANES) {
      FloatVector kept = FloatVector.fromArray(FLOATS, next, at).mul(previous);
      FloatVector added = FloatVector.fromArray(FLOATS, z, at).mul(current);
      FLOAT.cast(FLOAT.cast(added).add(kept)).intoArray(next, at);
    }
    addSparseProduct(a, with.product(), z, next, from, to);
    for (int lane = 0; lane < WIDTH && with.isDriven(); lane += FLOAT_LANES) {
      FloatVector factors = FloatVector.fromArray(FLOATS, with.source(), lane);
      for (int at = floatIndex(from) + lane, end = floatIndex(to); at < end; at += WIDTH) {
        FloatVector driven = FloatVector.fromArray(FLOATS, s, at).mul(factors);
        FLOAT.cast(FloatVector.fromArray(FLOATS, next, at).add(driven)).intoArray(next, at);
      }
    }
  }

  /** A panel's row fills one, two or four registers, and the JIT drops the sums that it lacks. */
  private static void addSparseProduct(
      SparseRows a, float product, float[] z, float[] next, int from, int to) {
    int[] offsets = a.offsets();
    int[] columns = a.columns();
    float[] values = a.values();
    FloatVector factor = FloatVector.broadcast(FLOATS, product);
    for (int row = from; row < to; row++) {
      FloatVector s0 = FloatVector.zero(FLOATS), s1 = s0, s2 = s0, s3 = s0;
      for (int entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
        int at = floatIndex(columns[entry]);
        FloatVector value = FloatVector.broadcast(FLOATS, values[entry]);
        s0 = FLOAT.cast(s0).add(FloatVector.fromArray(FLOATS, z, at).mul(value));
        if (FLOAT_LANES < WIDTH) {
          s1 = FLOAT.cast(s1).add(FloatVector.fromArray(FLOATS, z, at + FLOAT_LANES).mul(value));
        }
        if (FLOAT_LANES < HALF) {
          s2 = FLOAT.cast(s2).add(FloatVector.fromArray(FLOATS, z, at + HALF).mul(value));
          s3 =
              FLOAT
                  .cast(s3)
                  .add(FloatVector.fromArray(FLOATS, z, at + HALF + FLOAT_LANES).mul(value));
        }
      }
      int out = floatIndex(row);
      s0 = FloatVector.fromArray(FLOATS, next, out).add(FLOAT.cast(s0).mul(factor));
      FLOAT.cast(s0).intoArray(next, out);
      if (FLOAT_LANES < WIDTH) {
        out += FLOAT_LANES;
        s1 = FloatVector.fromArray(FLOATS, next, out).add(FLOAT.cast(s1).mul(factor));
        FLOAT.cast(s1).intoArray(next, out);
      }
      if (FLOAT_LANES < HALF) {
        out += FLOAT_LANES;
        s2 = FloatVector.fromArray(FLOATS, next, out).add(FLOAT.cast(s2).mul(factor));
        FLOAT.cast(s2).intoArray(next, out);
        out += FLOAT_LANES;
        s3 = FloatVector.fromArray(FLOATS, next, out).add(FLOAT.cast(s3).mul(factor));
        FLOAT.cast(s3).intoArray(next, out);
      }
    }
  }

  @Override
  public void multiply(SparseRows a, double[] x, double[] y, int from, int to) {
    int[] offsets = a.offsets();
    int[] columns = a.columns();
    float[] values = a.values();
    float[] remainders = a.remainders();
    for (int row = from; row < to; row++) {
      for (int lane = 0; lane < WIDTH; lane += 2 * LANES) {
        DoubleVector left = DoubleVector.zero(DOUBLES);
        DoubleVector right = left;
        for (int entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
          DoubleVector value =
              DoubleVector.broadcast(DOUBLES, (double) values[entry] + remainders[entry]);
          int at = doubleIndex(columns[entry]) + lane;
          left = DOUBLE.cast(left).add(DoubleVector.fromArray(DOUBLES, x, at).mul(value));
          right = DOUBLE.cast(right).add(DoubleVector.fromArray(DOUBLES, x, at + LANES).mul(value));
        }
        DOUBLE.cast(left).intoArray(y, doubleIndex(row) + lane);
        DOUBLE.cast(right).intoArray(y, doubleIndex(row) + lane + LANES);
      }
    }
  }

  /** A few panels of this height stay in the first-level cache. */
  @Override
  public int strip() {
    return 64;
  }

  @Override
  public void addGram(double[] x, double[] y, double[] tile, int from, int to) {
    for (int i = 0; i < WIDTH; i += 4) {
      for (int lane = 0; lane < WIDTH; lane += 2 * LANES) {
        addGramRows(x, y, tile, i, lane, from, to);
      }
    }
  }

  /** Four rows by two registers of the tile: eight independent sums hide the adder's latency. */
  private static void addGramRows(
      double[] x, double[] y, double[] tile, int i, int lane, int from, int to) {
    int t = i * WIDTH + lane;
    DoubleVector left0 = DoubleVector.fromArray(DOUBLES, tile, t);
    DoubleVector right0 = DoubleVector.fromArray(DOUBLES, tile, t + LANES);
    DoubleVector left1 = DoubleVector.fromArray(DOUBLES, tile, t + WIDTH);
    DoubleVector right1 = DoubleVector.fromArray(DOUBLES, tile, t + WIDTH + LANES);
    DoubleVector left2 = DoubleVector.fromArray(DOUBLES, tile, t + 2 * WIDTH);
    DoubleVector right2 = DoubleVector.fromArray(DOUBLES, tile, t + 2 * WIDTH + LANES);
    DoubleVector left3 = DoubleVector.fromArray(DOUBLES, tile, t + 3 * WIDTH);
    DoubleVector right3 = DoubleVector.fromArray(DOUBLES, tile, t + 3 * WIDTH + LANES);
    for (int row = from; row < to; row++) {
      int at = doubleIndex(row);
      DoubleVector left = DoubleVector.fromArray(DOUBLES, y, at + lane);
      DoubleVector right = DoubleVector.fromArray(DOUBLES, y, at + lane + LANES);
      DoubleVector x0 = DoubleVector.broadcast(DOUBLES, x[at + i]);
      left0 = DOUBLE.cast(left0).add(left.mul(x0));
      right0 = DOUBLE.cast(right0).add(right.mul(x0));
      DoubleVector x1 = DoubleVector.broadcast(DOUBLES, x[at + i + 1]);
      left1 = DOUBLE.cast(left1).add(left.mul(x1));
      right1 = DOUBLE.cast(right1).add(right.mul(x1));
      DoubleVector x2 = DoubleVector.broadcast(DOUBLES, x[at + i + 2]);
      left2 = DOUBLE.cast(left2).add(left.mul(x2));
      right2 = DOUBLE.cast(right2).add(right.mul(x2));
      DoubleVector x3 = DoubleVector.broadcast(DOUBLES, x[at + i + 3]);
      left3 = DOUBLE.cast(left3).add(left.mul(x3));
      right3 = DOUBLE.cast(right3).add(right.mul(x3));
    }
    DOUBLE.cast(left0).intoArray(tile, t);
    DOUBLE.cast(right0).intoArray(tile, t + LANES);
    DOUBLE.cast(left1).intoArray(tile, t + WIDTH);
    DOUBLE.cast(right1).intoArray(tile, t + WIDTH + LANES);
    DOUBLE.cast(left2).intoArray(tile, t + 2 * WIDTH);
    DOUBLE.cast(right2).intoArray(tile, t + 2 * WIDTH + LANES);
    DOUBLE.cast(left3).intoArray(tile, t + 3 * WIDTH);
    DOUBLE.cast(right3).intoArray(tile, t + 3 * WIDTH + LANES);
  }

  @Override
  public void addProduct(double[] x, double[] tile, double[] y, int at, int from, int to) {
    int row = from;
    for (; row + 4 <= to; row += 4) {
      for (int lane = 0; lane < WIDTH; lane += 2 * LANES) {
        addProductRows(x, doubleIndex(row), tile, lane, y, doubleIndex(at + row - from) + lane);
      }
    }
    Kernels.plain().addProduct(x, tile, y, at + row - from, row, to);
  }

  /** Four rows by two registers, as in {@link #addGramRows}. */
  private static void addProductRows(
      double[] x, int in, double[] tile, int lane, double[] y, int out) {
    DoubleVector left0 = DoubleVector.fromArray(DOUBLES, y, out),
        right0 = DoubleVector.fromArray(DOUBLES, y, out + LANES);
    DoubleVector left1 = DoubleVector.fromArray(DOUBLES, y, out + WIDTH),
        right1 = DoubleVector.fromArray(DOUBLES, y, out + WIDTH + LANES);
    DoubleVector left2 = DoubleVector.fromArray(DOUBLES, y, out + 2 * WIDTH),
        right2 = DoubleVector.fromArray(DOUBLES, y, out + 2 * WIDTH + LANES);
    DoubleVector left3 = DoubleVector.fromArray(DOUBLES, y, out + 3 * WIDTH),
        right3 = DoubleVector.fromArray(DOUBLES, y, out + 3 * WIDTH + LANES);
    for (int i = 0; i < WIDTH; i++) {
      DoubleVector left = DoubleVector.fromArray(DOUBLES, tile, i * WIDTH + lane);
      DoubleVector right = DoubleVector.fromArray(DOUBLES, tile, i * WIDTH + lane + LANES);
      DoubleVector x0 = DoubleVector.broadcast(DOUBLES, x[in + i]);
      left0 = DOUBLE.cast(left0).add(left.mul(x0));
      right0 = DOUBLE.cast(right0).add(right.mul(x0));
      DoubleVector x1 = DoubleVector.broadcast(DOUBLES, x[in + i + WIDTH]);
      left1 = DOUBLE.cast(left1).add(left.mul(x1));
      right1 = DOUBLE.cast(right1).add(right.mul(x1));
      DoubleVector x2 = DoubleVector.broadcast(DOUBLES, x[in + i + 2 * WIDTH]);
      left2 = DOUBLE.cast(left2).add(left.mul(x2));
      right2 = DOUBLE.cast(right2).add(right.mul(x2));
      DoubleVector x3 = DoubleVector.broadcast(DOUBLES, x[in + i + 3 * WIDTH]);
      left3 = DOUBLE.cast(left3).add(left.mul(x3));
      right3 = DOUBLE.cast(right3).add(right.mul(x3));
    }
    DOUBLE.cast(left0).intoArray(y, out);
    DOUBLE.cast(right0).intoArray(y, out + LANES);
    DOUBLE.cast(left1).intoArray(y, out + WIDTH);
    DOUBLE.cast(right1).intoArray(y, out + WIDTH + LANES);
    DOUBLE.cast(left2).intoArray(y, out + 2 * WIDTH);
    DOUBLE.cast(right2).intoArray(y, out + 2 * WIDTH + LANES);
    DOUBLE.cast(left3).intoArray(y, out + 3 * WIDTH);
    DOUBLE.cast(right3).intoArray(y, out + 3 * WIDTH + LANES);
  }

  /** Narrowing stays a plain loop: it is rarer, and on Java 25 the Vector API is slow at it. */
  @Override
  public void widen(float[] x, int from, double[] y, int at, int count) {
    // Only a register's lower half is converted, so the last row would be read past its end.
    int rows = CONVERTS ? Math.max(0, count - 1) : 0;
    int in = floatIndex(from);
    int out = doubleIndex(at);
    for (int i = 0; i < rows * WIDTH; i += LANES) {
      FloatVector narrow = FloatVector.fromArray(FLOATS, x, in + i);
      DOUBLE.cast(narrow.convertShape(VectorOperators.F2D, DOUBLES, 0)).intoArray(y, out + i);
    }
    Kernel.super.widen(x, from + rows, y, at + rows, count - rows);
  }
}
