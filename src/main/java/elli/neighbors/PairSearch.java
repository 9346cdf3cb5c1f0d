package elli.neighbors;

import elli.runtime.Job;

/**
 * The exact search: computes the similarity of every pair once, and offers it to both ends.
 *
 * <p>One block of nodes at a time is laid out as columns, and the threads take strips of the nodes
 * up to its end as rows.
 */
record PairSearch(Space space, int[] nodes, NeighborLists lists, Job job) {
  /** Columns of a block: enough that the plain kernel's loops are mostly their vectorized part. */
  private static final int BLOCK = 2048;

  static long peakBytes(long nodes, int dimensions) {
    long width = Math.min(BLOCK, nodes);
    return Columns.bytes(width, dimensions) + Strip.bytesForWorkers(width);
  }

  void run() {
    int n = nodes.length;
    Columns columns = new Columns(space, Math.min(BLOCK, n));
    Strip[] strips = Strip.forWorkers(space, Math.min(BLOCK, n), job);
    // From the last block down, a node is a row before it is a column. So most changes to its list
    // come in runs on one thread, and not one at a time from all of them.
    for (int block = Job.rangeCount(n, BLOCK) - 1; block >= 0; block--) {
      int first = block * BLOCK;
      int end = Math.min(n, first + BLOCK);
      columns.load(nodes, first, end, job);
      columns.readFloors(lists);
      // Nearest strips first: where the nodes' order follows similarity, the lists settle early.
      int count = Job.rangeCount(end, Strip.HEIGHT);
      job.forEach(
          count,
          (i, worker) -> {
            int top = (count - 1 - i) * Strip.HEIGHT;
            strips[worker].joinLater(
                nodes, top, Math.min(end, top + Strip.HEIGHT), columns, first, lists);
          });
      job.progress(1 - (double) first * first / n / n);
    }
  }
}
