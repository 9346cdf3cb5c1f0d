package elli.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.runtime.Job;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DenseTest {
  private final Random random = new Random(1);
  private final Job job = Job.of(2);

  @AfterEach
  void endThreads() {
    job.close();
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "65,15,17", "2100,33,16", "5,40,3"})
  void blockProductsEqualThoseOfEjml(int rows, int inner, int columns) {
    DMatrixRMaj x = RandomMatrices_DDRM.rectangle(rows, inner, -1, 1, random);
    DMatrixRMaj small = RandomMatrices_DDRM.rectangle(inner, columns, -1, 1, random);
    DMatrixRMaj product = CommonOps_DDRM.mult(x, small, null);

    double[] streamed = new double[rows * columns];
    Blocks.forEachProductRow(
        Matrices.toBlock(x),
        small,
        job,
        (row, values, worker) -> System.arraycopy(values, 0, streamed, row * columns, columns));
    assertThat(streamed).containsExactly(product.data, within(1e-12));

    Block twice = new Block(rows, columns);
    Blocks.multiply(Matrices.toBlock(x), small, twice, job);
    Blocks.addProduct(Matrices.toBlock(x), small, twice, job);
    DMatrixRMaj expected = CommonOps_DDRM.multTransA(x, product, null);
    CommonOps_DDRM.scale(2, expected);
    assertThat(Blocks.gram(Matrices.toBlock(x), twice, job).data)
        .containsExactly(expected.data, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 65, 2100})
  void productsOfFloatsEqualThoseOfEjmlToSinglePrecision(int rows) {
    DMatrixRMaj x = RandomMatrices_DDRM.rectangle(rows, 48, -1, 1, random);
    DMatrixRMaj small = RandomMatrices_DDRM.rectangle(48, 32, -1, 1, random);
    FloatBlock block = FloatBlock.of(Matrices.toBlock(x), job);

    DMatrixRMaj gram = CommonOps_DDRM.multTransA(x, Matrices.part(x, 0, rows, 32, 48), null);
    assertThat(block.gramWithLast(job).data).containsExactly(gram.data, within(1e-4));

    block.multiplyInto(small, 1, job);
    Matrices.insert(CommonOps_DDRM.mult(x, small, null), x, 0, 16);
    Block result = block.drain(job);
    assertThat(block.panels()).isEmpty();
    for (int row = 0; row < rows; row++) {
      assertThat(result.row(row))
          .containsExactly(Matrices.part(x, row, row + 1, 0, 48).data, within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9, 60})
  void decomposesAMatrixWithManyZeroEigenvalues(int n) {
    DMatrixRMaj factor = RandomMatrices_DDRM.rectangle(n, 1 + n / 3, -0.3, 0.3, random);
    DMatrixRMaj matrix = CommonOps_DDRM.multTransB(factor, factor, null);
    SymmetricEigen eigen = SymmetricEigen.of(matrix, job);
    DMatrixRMaj vectors = eigen.vectors();
    assertThat(SymmetricEigen.lastRows(matrix, 1 + n / 4, job).vectors().data)
        .containsExactly(Matrices.part(vectors, n - 1 - n / 4, n, 0, n).data, within(1e-12));
    assertThat(eigen.values()).isSorted();
    assertThat(Matrices.transposeMultiply(vectors, vectors, job).data)
        .containsExactly(CommonOps_DDRM.identity(n).data, within(1e-13));
    assertThat(
            Matrices.transposeMultiply(vectors, Matrices.multiply(matrix, vectors, job), job).data)
        .containsExactly(CommonOps_DDRM.diag(eigen.values()).data, within(1e-13));
  }
}
