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
      left0 = left0.add(left.mul(x0));
      right0 = right0.add(right.mul(x0));
      FloatVector x1 = FloatVector.broadcast(FLOATS, row1[d]);
      left1 = left1.add(left.mul(x1));
      right1 = right1.add(right.mul(x1));
      FloatVector x2 = FloatVector.broadcast(FLOATS, row2[d]);
      left2 = left2.add(left.mul(x2));
      right2 = right2.add(right.mul(x2));
      FloatVector x3 = FloatVector.broadcast(FLOATS, row3[d]);
      left3 = left3.add(left.mul(x3));
      right3 = right3.add(right.mul(x3));
      FloatVector x4 = FloatVector.broadcast(FLOATS, row4[d]);
      left4 = left4.add(left.mul(x4));
      right4 = right4.add(right.mul(x4));
      FloatVector x5 = FloatVector.broadcast(FLOATS, row5[d]);
      left5 = left5.add(left.mul(x5));
      right5 = right5.add(right.mul(x5));
    }
    left0.intoArray(sums[r], c);
    right0.intoArray(sums[r], c + LANES);
    left1.intoArray(sums[r + 1], c);
    right1.intoArray(sums[r + 1], c + LANES);
    left2.intoArray(sums[r + 2], c);
    right2.intoArray(sums[r + 2], c + LANES);
    left3.intoArray(sums[r + 3], c);
    right3.intoArray(sums[r + 3], c + LANES);
    left4.intoArray(sums[r + 4], c);
    right4.intoArray(sums[r + 4], c + LANES);
    left5.intoArray(sums[r + 5], c);
    right5.intoArray(sums[r + 5], c + LANES);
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
      left0 = left0.sub(a0.mul(a0));
      left1 = left1.sub(a1.mul(a1));
      left2 = left2.sub(a2.mul(a2));
      right0 = right0.sub(b0.mul(b0));
      right1 = right1.sub(b1.mul(b1));
      right2 = right2.sub(b2.mul(b2));
    }
    left0.intoArray(sums[r], c);
    right0.intoArray(sums[r], c + LANES);
    left1.intoArray(sums[r + 1], c);
    right1.intoArray(sums[r + 1], c + LANES);
    left2.intoArray(sums[r + 2], c);
    right2.intoArray(sums[r + 2], c + LANES);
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
