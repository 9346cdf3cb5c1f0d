package elli.eigen;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.dense.FloatBlock;
import elli.kernel.Panel;
import elli.kernel.Recurrence;
import elli.runtime.Job;
import java.util.Arrays;

/** Makes the products of a {@link FusedOperator} from the only one that any operator has. */
final class OperatorAdapter implements FusedOperator {
  /** Nothing is known of the cost; this is a whole panel through rows of a few dozen entries. */
  private static final long ASSUMED_ROW_COST = 32 * WIDTH;

  private final Operator operator;
  private final Job job;
  private final double[] operand;
  private final double[] image;

  OperatorAdapter(Operator operator, Job job) {
    this.operator = operator;
    this.job = job;
    operand = Panel.ofDoubles(operator.size());
    image = Panel.ofDoubles(operator.size());
  }

  static long bytes(long size) {
    return 2 * Block.bytes(size, WIDTH);
  }

  @Override
  public int size() {
    return operator.size();
  }

  @Override
  public long cost() {
    return ASSUMED_ROW_COST * size();
  }

  @Override
  public boolean isThreadSafe() {
    return false;
  }

  @Override
  public void multiply(double[] x, double[] y) {
    job.checkStop();
    operator.multiply(x, y);
  }

  @Override
  public void multiplyVector(double[] x, double[] y) {
    Arrays.fill(operand, 0);
    for (int row = 0; row < x.length; row++) {
      operand[Panel.doubleIndex(row)] = x[row];
    }
    multiply(operand, image);
    Arrays.setAll(y, row -> image[Panel.doubleIndex(row)]);
  }

  @Override
  public void multiplyVector(double[] x, float[] rounded, double[] y) {
    multiplyVector(x, y);
  }

  @Override
  public void step(Recurrence with, float[] z, float[] source, float[] next) {
    FloatBlock.widen(z, operand, size(), job);
    multiply(operand, image);
    double own = (double) with.product() + with.current();
    float[] drive = with.source();
    job.forRanges(
        size(),
        Job.GRAIN,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            int wide = Panel.doubleIndex(row);
            for (int lane = 0, at = Panel.floatIndex(row); lane < WIDTH; lane++, at++) {
              double carried = with.previous() * next[at] + drive[lane] * source[at];
              next[at] = (float) (own * z[at] - with.product() * image[wide + lane] + carried);
            }
          }
        });
  }
}
