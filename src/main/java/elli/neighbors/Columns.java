package elli.neighbors;

import static elli.kernel.SimilarityKernel.COLUMN_STEP;

import elli.runtime.Job;
import java.util.function.IntFunction;

/** Some vectors in the kernel's layout, for {@link Strip}s of others to be compared with. */
final class Columns {
  private final Space space;
  private final float[][] layout;
  private final int[] nodes;

  /** A copy of each node's floor, side by side for the kernel. A stale value is merely lower. */
  private final float[] floors;

  private int count;

  Columns(Space space, int capacity) {
    this.space = space;
    layout = space.kernel().newColumns(padded(capacity), space.dimensions());
    nodes = new int[capacity];
    floors = new float[capacity];
  }

  static long bytes(long capacity, int dimensions) {
    return Float.BYTES * (padded((int) capacity) + 8L) * (dimensions + 2);
  }

  /** The columns that the kernel computes for this many. */
  static int padded(int count) {
    return Job.rangeCount(count, COLUMN_STEP) * COLUMN_STEP;
  }

  /** Makes {@code source[from..to)} the columns, in parallel unless called from a parallel loop. */
  void load(int[] source, int from, int to, Job job) {
    count = to - from;
    System.arraycopy(source, from, nodes, 0, count);
    job.forRanges(
        count,
        COLUMN_STEP,
        (first, end, worker) -> set(first, end, column -> space.vector(nodes[column])));
  }

  /** Makes points that are no nodes the columns. */
  void load(float[][] points) {
    count = points.length;
    set(0, count, column -> points[column]);
  }

  /** The last vector also fills the columns up to the next multiple of four. */
  private void set(int from, int to, IntFunction<float[]> vectors) {
    for (int column = from; column < to; column += 4) {
      space
          .kernel()
          .setColumns(
              layout,
              column,
              vectors.apply(column),
              vectors.apply(Math.min(to - 1, column + 1)),
              vectors.apply(Math.min(to - 1, column + 2)),
              vectors.apply(Math.min(to - 1, column + 3)));
    }
  }

  /** Notes what each column's node takes at present. */
  void readFloors(NeighborLists lists) {
    for (int column = 0; column < count; column++) {
      floors[column] = lists.floor(nodes[column]);
    }
  }

  /** Offers a node and each column from {@code first} on to one another. */
  void exchange(int node, float[] similarities, int first, NeighborLists lists) {
    float floor = lists.floor(node);
    for (int c = first; c < count; ) {
      c = space.kernel().skip(similarities, floor, floors, c, count);
      for (int end = Math.min(count, c + COLUMN_STEP); c < end; c++) {
        if (similarities[c] >= floor) {
          lists.offer(node, nodes[c], similarities[c]);
          floor = lists.floor(node);
        }
        if (similarities[c] >= floors[c]) {
          lists.offer(nodes[c], node, similarities[c]);
          floors[c] = lists.floor(nodes[c]);
        }
      }
    }
  }

  int count() {
    return count;
  }

  float[][] layout() {
    return layout;
  }
}
