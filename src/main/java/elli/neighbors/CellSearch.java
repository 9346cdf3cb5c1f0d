package elli.neighbors;

import elli.runtime.Job;
import java.util.Arrays;

/**
 * The approximate search: NN-descent by whole cells.
 *
 * <p>A few different divisions into {@link Cells}, with all pairs compared inside each cell, give
 * rough lists. Then, round after round, each node {@link Visits} the cells where its neighbours'
 * neighbours are, and is compared with everyone there. That is more pairs than the neighbours'
 * neighbours alone, but in dense tiles, where a pair costs far less. It ends when a sample has
 * nearly all its true neighbours, so hard data gets more rounds than easy data.
 */
final class CellSearch {
  /**
   * The share of the neighbours that may be missed while rounds are quick. The last to be found lie
   * across borders, where they decide a node's cluster.
   */
  private static final double LEAST_MISSED = 0.005;

  /** That share grows with the work, up to this. */
  private static final double MOST_MISSED = 0.05;

  /** Shorter lists lead to too few cells. */
  private static final int MIN_LIST = 16;

  /** Smaller cells spend their time fetching vectors, and larger ones on unlikely pairs. */
  private static final int MIN_CELL = 256;

  /** Bounds each thread's columns where the lists are very long. */
  private static final int MAX_CELL = 4096;

  /** One division alone would give no list a way out of its cell. */
  private static final int DIVISIONS = 3;

  /** The cells that a node visits in each round. Their sum bounds the work on hopeless data. */
  private static final int[] ROUNDS = {3, 3, 4, 6, 9, 13, 19};

  private final Space space;
  private final int[] nodes;
  private final int listed;
  private final NeighborLists lists;
  private final Job job;
  private final int capacity;
  private final Columns[] columns;
  private final Strip[] strips;

  /** Will fill lists of {@link #listLength}, of which the best {@code listed} matter. */
  CellSearch(Space space, int[] nodes, int listed, NeighborLists lists, Job job) {
    this.space = space;
    this.nodes = nodes;
    this.listed = listed;
    this.lists = lists;
    this.job = job;
    capacity = capacity(listed);
    columns = new Columns[job.threads()];
    Arrays.setAll(columns, worker -> new Columns(space, capacity));
    strips = Strip.forWorkers(space, capacity, job);
    lists.expectRepeats();
  }

  static int listLength(int listed) {
    return Math.max(MIN_LIST, listed);
  }

  private static int capacity(int listed) {
    return Math.min(MAX_CELL, Math.max(MIN_CELL, 4 * listed));
  }

  static long peakBytes(long nodes, int dimensions, int listed) {
    long workers = Runtime.getRuntime().availableProcessors();
    return workers * Columns.bytes(capacity(listed), dimensions)
        + Strip.bytesForWorkers(capacity(listed))
        + RecallSample.peakBytes(dimensions, listed)
        + Cells.peakBytes(nodes, dimensions)
        + Visits.peakBytes(nodes, Arrays.stream(ROUNDS).sum(), ROUNDS[ROUNDS.length - 1]);
  }

  /** Returns the sample's recall. */
  double run() {
    RecallSample sample = new RecallSample(space, nodes, listed, job);
    int[][] cells = {};
    for (int division = 0; division < DIVISIONS; division++) {
      cells = Cells.of(space, nodes, capacity, division, job);
      joinInside(cells);
    }
    Visits visits = new Visits(cells, lists, job);
    double recall = sample.recall(lists);
    for (int round = 0; round < ROUNDS.length && recall < targetRecall(round); round++) {
      job.progress(recall * recall);
      joinVisitors(cells, visits.next(ROUNDS[round]));
      recall = sample.recall(lists);
    }
    return recall;
  }

  /** The recall at which this round is no longer worth its time. */
  private double targetRecall(int round) {
    double pairs = Arrays.stream(ROUNDS, 0, round + 1).sum() * (capacity / 2.0) * nodes.length;
    double slowness = Math.max(1, SearchOptions.slowness(pairs, space.dimensions()));
    return 1 - Math.min(MOST_MISSED, LEAST_MISSED * slowness);
  }

  private void joinInside(int[][] cells) {
    job.forEach(
        cells.length,
        (index, worker) -> {
          int[] cell = cells[index];
          strips[worker].joinLater(cell, 0, cell.length, load(cell, worker), 0, lists);
        });
  }

  private void joinVisitors(int[][] cells, int[][] visitors) {
    job.forEach(
        cells.length,
        (index, worker) -> {
          if (visitors[index].length > 0) {
            strips[worker].joinAll(visitors[index], load(cells[index], worker), lists);
          }
        });
  }

  private Columns load(int[] cell, int worker) {
    columns[worker].load(cell, 0, cell.length, job);
    columns[worker].readFloors(lists);
    return columns[worker];
  }
}
