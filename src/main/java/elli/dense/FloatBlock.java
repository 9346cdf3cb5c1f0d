package elli.dense;

import static elli.kernel.Panel.WIDTH;

import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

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

  /** The heap that this many panels take. */
  public static long bytes(long rows, int panels) {
    return panels * (rows * WIDTH * Float.BYTES + 80);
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
    double[][][] parts = new double[Job.rangeCount(rows, grain)][][];
    job.forRanges(
        rows, grain, (from, to, worker) -> parts[from / grain] = gramWithLast(from, to, job));
    DMatrixRMaj gram = new DMatrixRMaj(columns(), WIDTH);
    Blocks.addParts(parts, gram, 0);
    return gram;
  }

  private double[][] gramWithLast(int from, int to, Job job) {
    int last = panels.size() - 1;
    double[][] tiles = new double[last + 1][WIDTH * WIDTH];
    double[] left = Panel.ofDoubles(Blocks.STRIP);
    double[] right = Panel.ofDoubles(Blocks.STRIP);
    for (int start = from; start < to; start += Blocks.STRIP) {
      if (start % Blocks.PIECE < Blocks.STRIP) {
        job.checkStop();
      }
      int count = Math.min(Blocks.STRIP, to - start);
      job.kernel().widen(panels.get(last), start, right, 0, count);
      for (int p = 0; p < last; p++) {
        job.kernel().widen(panels.get(p), start, left, 0, count);
        job.kernel().addGram(left, right, tiles[p], 0, count);
      }
      job.kernel().addGram(right, right, tiles[last], 0, count);
    }
    return tiles;
  }

  /** Overwrites the panels from {@code first} on with the product of this block and the matrix. */
  public void multiplyInto(DMatrixRMaj matrix, int first, Job job) {
    Tiles tiles = new Tiles(matrix);
    job.forRanges(
        rows,
        Blocks.PIECE,
        (from, to, worker) -> {
          double[] factor = Panel.ofDoubles(Blocks.STRIP);
          Block product = new Block(Blocks.STRIP, matrix.numCols);
          for (int start = from; start < to; start += Blocks.STRIP) {
            int count = Math.min(Blocks.STRIP, to - start);
            product.clear();
            for (int down = 0; down < panels.size(); down++) {
              job.kernel().widen(panels.get(down), start, factor, 0, count);
              addProducts(factor, tiles, down, product, count, job);
            }
            for (int p = 0; p < product.panelCount(); p++) {
              job.kernel().narrow(product.panel(p), 0, panels.get(first + p), start, count);
            }
          }
        });
  }

  private static void addProducts(
      double[] factor, Tiles tiles, int down, Block product, int count, Job job) {
    for (int right = 0; right < product.panelCount(); right++) {
      double[] tile = tiles.at(down, right);
      if (tile != null) {
        job.kernel().addProduct(factor, tile, product.panel(right), 0, 0, count);
      }
    }
  }
}
