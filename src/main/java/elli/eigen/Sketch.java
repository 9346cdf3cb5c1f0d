package elli.eigen;

import elli.kernel.Panel;

/**
 * What the bottom eigenvectors roughly look like: within each cell of rows, a multiple of one
 * profile. A start of that shape holds far more of them than noise does.
 *
 * @param cells each row's cell
 * @param profile a unit vector
 */
public record Sketch(byte[] cells, float[] profile) {
  /** An entry of a panel of such vectors, with random multiples. */
  float at(int row, int lane) {
    return profile[row] * Noise.at(cells[row], Panel.WIDTH + lane);
  }
}
