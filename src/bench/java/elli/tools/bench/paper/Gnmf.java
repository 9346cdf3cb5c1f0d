package elli.tools.bench.paper;

import elli.dense.Block;
import elli.dense.Blocks;
import elli.graph.Graph;
import elli.kernel.SparseRows;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/**
 * The paper's baseline: graph regularized NMF (Cai, He, Han and Huang 2011), by multiplicative
 * updates. With an image in each row of A, it lowers {@code ‖A - Y Xᵀ‖² + λ trace(Yᵀ L Y)} over
 * non-negative X and Y.
 */
final class Gnmf {
  /** The default of its authors' code. The paper does not state its own. */
  private static final double LAMBDA = 100;

  private static final double LEAST_DENOMINATOR = 1e-10;
  private static final int ROWS_PER_PIECE = 256;

  private final Block data;
  private final Graph graph;
  private final SparseRows adjacency;
  private final Job job;
  private final DMatrixRMaj basis;
  private final Block codes;

  /** Starts from uniform random factors. */
  Gnmf(float[][] images, Graph graph, int k, Job job) {
    this.graph = graph;
    this.job = job;
    Random random = new Random(0);
    data = new Block(images.length, images[0].length);
    codes = new Block(images.length, k);
    for (int row = 0; row < images.length; row++) {
      for (int c = 0; c < data.columns(); c++) {
        data.set(row, c, images[row][c]);
      }
      codes.setRow(row, random.doubles(k).toArray());
    }
    basis = RandomMatrices_DDRM.rectangle(data.columns(), k, random);
    float[] values = new float[graph.entryCount()];
    float[] remainders = new float[values.length];
    for (int entry = 0; entry < values.length; entry++) {
      values[entry] = (float) graph.weight(entry);
      remainders[entry] = (float) (graph.weight(entry) - values[entry]);
    }
    adjacency = new SparseRows(graph.offsets(), graph.targets(), values, remainders);
    normalize();
  }

  /** Takes this many more steps, and returns Y for an X with unit columns. */
  Block factorize(int iterations) {
    for (int iteration = 0; iteration < iterations; iteration++) {
      updateCodes();
      updateBasis();
    }
    normalize();
    return codes;
  }

  /** {@code Y ← Y ∘ (A X + λ W Y) / (Y XᵀX + λ D Y)}. */
  private void updateCodes() {
    Block pulled = new Block(codes.rows(), codes.columns());
    Block fitted = new Block(codes.rows(), codes.columns());
    job.forRanges(
        codes.rows(),
        ROWS_PER_PIECE,
        (from, to, worker) -> {
          for (int p = 0; p < codes.panelCount(); p++) {
            job.kernel().multiply(adjacency, codes.panel(p), pulled.panel(p), from, to);
          }
        });
    Blocks.multiply(codes, CommonOps_DDRM.multTransA(basis, basis, null), fitted, job);
    Blocks.forEachProductRow(
        data,
        basis,
        job,
        (row, along, worker) -> {
          for (int c = 0; c < along.length; c++) {
            double code = codes.get(row, c);
            double up = along[c] + LAMBDA * pulled.get(row, c);
            double down = fitted.get(row, c) + LAMBDA * graph.degree(row) * code;
            codes.set(row, c, code * up / Math.max(down, LEAST_DENOMINATOR));
          }
        });
  }

  /** {@code X ← X ∘ (Aᵀ Y) / (X YᵀY)}. */
  private void updateBasis() {
    DMatrixRMaj up = Blocks.gram(data, codes, job);
    DMatrixRMaj down = CommonOps_DDRM.mult(basis, Blocks.gram(codes, codes, job), null);
    for (int i = 0; i < basis.getNumElements(); i++) {
      basis.times(i, up.get(i) / Math.max(down.get(i), LEAST_DENOMINATOR));
    }
  }

  private void normalize() {
    double[] norms = new double[basis.numCols];
    Arrays.setAll(norms, c -> NormOps_DDRM.normF(CommonOps_DDRM.extractColumn(basis, c, null)));
    CommonOps_DDRM.divideCols(basis, norms);
    Blocks.multiply(codes, CommonOps_DDRM.diag(norms), codes, job);
  }
}
