package elli.dense;

import static elli.kernel.Panel.WIDTH;

import elli.kernel.Panel;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A small matrix cut into the 16×16 tiles of the kernels. Tiles of zeros are left out. */
final class Tiles {
  private final int across;
  private final double[][] tiles;

  Tiles(DMatrixRMaj matrix) {
    across = Panel.count(matrix.numCols);
    double[][] cut = new double[Panel.count(matrix.numRows) * across][];
    for (int i = 0; i < matrix.numRows; i++) {
      for (int j = 0; j < matrix.numCols; j++) {
        double value = matrix.unsafe_get(i, j);
        if (value != 0) {
          int tile = i / WIDTH * across + j / WIDTH;
          if (cut[tile] == null) {
            cut[tile] = new double[WIDTH * WIDTH];
          }
          cut[tile][i % WIDTH * WIDTH + j % WIDTH] = value;
        }
      }
    }
    tiles = cut;
  }

  double @Nullable [] at(int down, int right) {
    return tiles[down * across + right];
  }
}
