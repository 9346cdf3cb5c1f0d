package elli.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The similarity kernel on the Vector API. Columns lie interleaved in groups of two registers.
 * Loaded by reflection only.
 */
final class VectorSimilarityKernel implements SimilarityKernel {
  private static final VectorSpecies<Float> FLOATS =
      2 * FloatVector.SPECIES_PREFERRED.length() > COLUMN_STEP
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final Class<? extends FloatVector> FLOAT = FloatVector.zero(FLOATS).getClass();
  private static final int LANES = FLOATS.length();
  private static final int GROUP = 2 * LANES;

  @Override
  public float[][] newColumns(int count, int dimensions) {
    return new float[count / GROUP][dimensions * GROUP];
  }

  @Override
  public void setColumns(float[][] columns, int first, float[] a, float[] b, float[] c, float[] d) {
    float[] group = columns[first / GROUP];
    int place = first % GROUP;
    for (int i = 0; i < a.length; i++) {
      group[i * GROUP + place] = a[i];
      group[i * GROUP + place + 1] = b[i];
      group[i * GROUP + place + 2] = c[i];
      group[i * GROUP + place + 3] = d[i];
    }
  }

  @Override
  public void addProducts(
      float[][] rows, float[][] columns, int start, int end, float[][] sums, int from, int to) {
    for (int c = from; c < to; c += GROUP) {
      for (int r = 0; r < rows.length; r += ROW_STEP) {
        addTile(rows, columns[c / GROUP], start, end, sums, r, c);
      }
    }
  }

  /** Six rows by two registers: with the operands, that fills the sixteen registers of AVX2. */
  private static void addTile(
      float[][] rows, float[] group, int start, int end, float[][] sums, int r, int c) {
    float[] row0 = rows[r], row1 = rows[r + 1], row2 = rows[r + 2];
    float[] row3 = rows[r + 3], row4 = rows[r + 4], row5 = rows[r + 5];
    FloatVector left0 = FloatVector.fromArray(FLOATS, sums[r], c),
        right0 = FloatVector.fromArray(FLOATS, sums[r], c + LANES);
    FloatVector left1 = FloatVector.fromArray(FLOATS, sums[r + 1], c),
        right1 = FloatVector.fromArray(FLOATS, sums[r + 1], c + LANES);
    FloatVector left2 = FloatVector.fromArray(FLOATS, sums[r + 2], c),
        right2 = FloatVector.fromArray(FLOATS, sums[r + 2], c + LANES);
    FloatVector left3 = FloatVector.fromArray(FLOATS, sums[r + 3], c),
        right3 = FloatVector.fromArray(FLOATS, sums[r + 3], c + LANES);
    FloatVector left4 = FloatVector.fromArray(FLOATS, sums[r + 4], c),
        right4 = FloatVector.fromArray(FLOATS, sums[r + 4], c + LANES);
    FloatVector left5 = FloatVector.fromArray(FLOATS, sums[r + 5], c),
        right5 = FloatVector.fromArray(FLOATS, sums[r + 5], c + LANES);
    for (int d = start; d < end; d++) {
      FloatVector left = FloatVector.fromArray(FLOATS, group, d * GROUP);
      FloatVector right = FloatVector.fromArray(FLOATS, group, d * GROUP + LANES);
      FloatVector x0 = FloatVector.broadcast(FLOATS, row0[d]);
      left0 = FLOAT.cast(left0).add(left.mul(x0));
      right0 = FLOAT.cast(right0).add(right.mul(x0));
      FloatVector x1 = FloatVector.broadcast(FLOATS, row1[d]);
      left1 = FLOAT.cast(left1).add(left.mul(x1));
      right1 = FLOAT.cast(right1).add(right.mul(x1));
      FloatVector x2 = FloatVector.broadcast(FLOATS, row2[d]);
      left2 = FLOAT.cast(left2).add(left.mul(x2));
      right2 = FLOAT.cast(right2).add(right.mul(x2));
      FloatVector x3 = FloatVector.broadcast(FLOATS, row3[d]);
      left3 = FLOAT.cast(left3).add(left.mul(x3));
      right3 = FLOAT.cast(right3).add(right.mul(x3));
      FloatVector x4 = FloatVector.broadcast(FLOATS, row4[d]);
      left4 = FLOAT.cast(left4).add(left.mul(x4));
      right4 = FLOAT.cast(right4).add(right.mul(x4));
      FloatVector x5 = FloatVector.broadcast(FLOATS, row5[d]);
      left5 = FLOAT.cast(left5).add(left.mul(x5));
      right5 = FLOAT.cast(right5).add(right.mul(x5));
    }
    FLOAT.cast(left0).intoArray(sums[r], c);
    FLOAT.cast(right0).intoArray(sums[r], c + LANES);
    FLOAT.cast(left1).intoArray(sums[r + 1], c);
    FLOAT.cast(right1).intoArray(sums[r + 1], c + LANES);
    FLOAT.cast(left2).intoArray(sums[r + 2], c);
    FLOAT.cast(right2).intoArray(sums[r + 2], c + LANES);
    FLOAT.cast(left3).intoArray(sums[r + 3], c);
    FLOAT.cast(right3).intoArray(sums[r + 3], c + LANES);
    FLOAT.cast(left4).intoArray(sums[r + 4], c);
    FLOAT.cast(right4).intoArray(sums[r + 4], c + LANES);
    FLOAT.cast(left5).intoArray(sums[r + 5], c);
    FLOAT.cast(right5).intoArray(sums[r + 5], c + LANES);
  }

  @Override
  public void subtractDistances(
      float[][] rows, float[][] columns, int start, int end, float[][] sums, int from, int to) {
    for (int c = from; c < to; c += GROUP) {
      for (int r = 0; r < rows.length; r += 3) {
        subtractTile(rows, columns[c / GROUP], start, end, sums, r, c);
      }
    }
  }

  /** Three rows by two registers. */
  private static void subtractTile(
      float[][] rows, float[] group, int start, int end, float[][] sums, int r, int c) {
    float[] row0 = rows[r], row1 = rows[r + 1], row2 = rows[r + 2];
    FloatVector left0 = FloatVector.fromArray(FLOATS, sums[r], c),
        right0 = FloatVector.fromArray(FLOATS, sums[r], c + LANES);
    FloatVector left1 = FloatVector.fromArray(FLOATS, sums[r + 1], c),
        right1 = FloatVector.fromArray(FLOATS, sums[r + 1], c + LANES);
    FloatVector left2 = FloatVector.fromArray(FLOATS, sums[r + 2], c),
        right2 = FloatVector.fromArray(FLOATS, sums[r + 2], c + LANES);
    for (int d = start; d < end; d++) {
      FloatVector left = FloatVector.fromArray(FLOATS, group, d * GROUP);
      FloatVector right = FloatVector.fromArray(FLOATS, group, d * GROUP + LANES);
      FloatVector x0 = FloatVector.broadcast(FLOATS, row0[d]);
      FloatVector x1 = FloatVector.broadcast(FLOATS, row1[d]);
      FloatVector x2 = FloatVector.broadcast(FLOATS, row2[d]);
      FloatVector a0 = left.sub(x0), a1 = left.sub(x1), a2 = left.sub(x2);
      FloatVector b0 = right.sub(x0), b1 = right.sub(x1), b2 = right.sub(x2);
      left0 = FLOAT.cast(left0).sub(FLOAT.cast(a0).mul(a0));
      left1 = FLOAT.cast(left1).sub(FLOAT.cast(a1).mul(a1));
      left2 = FLOAT.cast(left2).sub(FLOAT.cast(a2).mul(a2));
      right0 = FLOAT.cast(right0).sub(FLOAT.cast(b0).mul(b0));
      right1 = FLOAT.cast(right1).sub(FLOAT.cast(b1).mul(b1));
      right2 = FLOAT.cast(right2).sub(FLOAT.cast(b2).mul(b2));
    }
    FLOAT.cast(left0).intoArray(sums[r], c);
    FLOAT.cast(right0).intoArray(sums[r], c + LANES);
    FLOAT.cast(left1).intoArray(sums[r + 1], c);
    FLOAT.cast(right1).intoArray(sums[r + 1], c + LANES);
    FLOAT.cast(left2).intoArray(sums[r + 2], c);
    FLOAT.cast(right2).intoArray(sums[r + 2], c + LANES);
  }

  @Override
  public int skip(float[] sums, float floor, float[] floors, int from, int to) {
    int c = from;
    for (; c + LANES <= to; c += LANES) {
      FloatVector values = FloatVector.fromArray(FLOATS, sums, c);
      if (!values.lt(floor).and(values.lt(FloatVector.fromArray(FLOATS, floors, c))).allTrue()) {
        break;
      }
    }
    return c;
  }
}
