package elli.dense;

import static elli.kernel.Panel.WIDTH;

import elli.kernel.Kernels;
import elli.kernel.Panel;
import elli.kernel.Prefetch;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A tall matrix of whole {@link Panel}s that is stored in single precision. Its products widen a
 * strip at a time and work in double precision, with the same bits at any concurrency.
 */
public record FloatBlock(int rows, List<float[]> panels) {
  /** A rounded copy of the block. */
  public static FloatBlock of(Block block, Job job) {
    FloatBlock copy = new FloatBlock(block.rows(), new ArrayList<>());
    for (int p = 0; p < block.panelCount(); p++) {
      float[] target = Panel.ofFloats(block.rows());
      narrow(block.panel(p), target, block.rows(), job);
      copy.panels.add(target);
    }
    return copy;
  }

  /** Rounds one panel into another. */
  public static void narrow(double[] source, float[] target, int rows, Job job) {
    job.forRanges(
        rows,
        Blocks.PIECE,
        (from, to, worker) -> job.kernel().narrow(source, from, target, from, to - from));
  }

  /** Copies a panel of floats into one of doubles. */
  public static void widen(float[] source, double[] target, int rows, Job job) {
    job.forRanges(
        rows,
        Blocks.PIECE,
        (from, to, worker) -> job.kernel().widen(source, from, target, from, to - from));
  }

  /** The heap that this many panels take, with each thread's two strips for a product. */
  public static long bytes(long rows, int panels) {
    long strips = 2L * Runtime.getRuntime().availableProcessors();
    return panels
        * (rows * WIDTH * Float.BYTES + 80 + strips * Block.bytes(Kernels.best().strip(), WIDTH));
  }

  public int columns() {
    return panels.size() * WIDTH;
  }

  /** Moves the panels into a block of doubles one by one, so that both are never held whole. */
  public Block drain(Job job) {
    double[][] wide = new double[panels.size()][];
    for (int p = 0; p < wide.length; p++) {
      wide[p] = Panel.ofDoubles(rows);
      widen(panels.remove(0), wide[p], rows, job);
    }
    return new Block(rows, wide.length * WIDTH, wide);
  }

  /** The inner products of every column with each column of the last panel. */
  public DMatrixRMaj gramWithLast(Job job) {
    int grain = Blocks.gramGrain(rows);
    double[][][] parts = new double[Job.rangeCount(rows, grain)][panels.size()][WIDTH * WIDTH];
    Block[] strips = Blocks.strips(rows, columns(), job);
    Job.RangeTask addStrip =
        (from, to, worker) -> {
          double[][] x = widened(from, to, strips[worker], job);
          job.kernel().addGrams(x, x[x.length - 1], parts[from / grain], 0, to - from);
        };
    job.forRanges(
        rows, grain, (from, to, worker) -> Blocks.inStrips(from, to, worker, job, addStrip));
    DMatrixRMaj gram = new DMatrixRMaj(columns(), WIDTH);
    Blocks.addParts(parts, gram, 0);
    return gram;
  }

  /** Overwrites the panels from {@code first} on with the product of this block and the matrix. */
  public void multiplyInto(DMatrixRMaj matrix, int first, Job job) {
    double[][] @Nullable [] tiles = Tiles.of(matrix);
    Block[] strips = Blocks.strips(rows, columns(), job);
    Block[] products = Blocks.strips(rows, matrix.numCols, job);
    Blocks.forStrips(
        rows,
        job,
        (from, to, worker) -> {
          Block product = products[worker];
          product.clear();
          double[][] x = widened(from, to, strips[worker], job);
          job.kernel().addProducts(x, tiles, product.storage(), 0, 0, to - from);
          for (int p = 0; p < product.panelCount(); p++) {
            job.kernel().narrow(product.panel(p), 0, panels.get(first + p), from, to - from);
          }
        });
  }

  private double[][] widened(int from, int to, Block strip, Job job) {
    for (float[] panel : panels) {
      Prefetch.range(panel, from, to);
    }
    for (int p = 0; p < panels.size(); p++) {
      job.kernel().widen(panels.get(p), from, strip.panel(p), 0, to - from);
    }
    return strip.storage();
  }
}
