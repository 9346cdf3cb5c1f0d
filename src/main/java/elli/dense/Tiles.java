package elli.dense;

import static elli.kernel.Panel.WIDTH;

import elli.kernel.Panel;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Cuts a small matrix into the 16×16 tiles of the kernels. */
final class Tiles {
  private Tiles() {}

  /** The tiles by their column and then their row. Those of zeros are null. */
  static double[][] @Nullable [] of(DMatrixRMaj matrix) {
    double[][] @Nullable [] tiles =
        new double[Panel.count(matrix.numCols)][Panel.count(matrix.numRows)][];
    for (int i = 0; i < matrix.numRows; i++) {
      for (int j = 0; j < matrix.numCols; j++) {
        double value = matrix.unsafe_get(i, j);
        if (value != 0) {
          double[] tile = tiles[j / WIDTH][i / WIDTH];
          if (tile == null) {
            tile = new double[WIDTH * WIDTH];
            tiles[j / WIDTH][i / WIDTH] = tile;
          }
          tile[i % WIDTH * WIDTH + j % WIDTH] = value;
        }
      }
    }
    return tiles;
  }
}
