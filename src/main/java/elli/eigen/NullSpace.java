package elli.eigen;

import elli.dense.Block;
import java.util.function.Consumer;

/**
 * Orthonormal eigenvectors of the eigenvalue 0 that are known without iterating.
 *
 * @param writer writes them into the first columns of a block, where it finds zeros
 */
public record NullSpace(int dimension, Consumer<Block> writer) {
  /** No vector is known. The solver then finds any that there are. */
  public static final NullSpace UNKNOWN = new NullSpace(0, block -> {});

  /** A new block that holds the null vectors, and then zeros. */
  public Block inBlock(int rows, int columns) {
    Block block = new Block(rows, columns);
    writer.accept(block);
    return block;
  }
}
