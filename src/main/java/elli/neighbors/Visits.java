package elli.neighbors;

import elli.runtime.Job;
import java.util.Arrays;

/**
 * Chooses the cells that each node is compared with next: those that hold the most of its
 * neighbours and of theirs, among the cells that it has not seen.
 */
final class Visits {
  /** A ballot fills a cache line: a node's own cell, and then those of its nearest. */
  private static final int BALLOT = 16;

  /** A neighbour's own cell counts as much as this many of its neighbours' cells. */
  private static final int DIRECT_VOTES = 4;

  private static final int NONE = -1;

  private final int[][] cells;
  private final NeighborLists lists;
  private final Job job;
  private final int[] homes;

  private final int[] ballots;

  /** For each cell, a row for each of its nodes: the cells that it has been sent to. */
  private final int[][] seen;

  private int seenCount;

  Visits(int[][] cells, NeighborLists lists, Job job) {
    this.cells = cells;
    this.lists = lists;
    this.job = job;
    homes = new int[lists.nodeCount()];
    ballots = new int[lists.nodeCount() * BALLOT];
    seen = new int[cells.length][0];
    job.forEach(
        cells.length,
        (cell, worker) -> {
          for (int node : cells[cell]) {
            homes[node] = cell;
          }
        });
  }

  /** The heap taken after so many visits of each node, of which so many were in the last round. */
  static long peakBytes(long nodes, int visits, int inRound) {
    return nodes * (4 + Integer.BYTES * (BALLOT + (long) visits + inRound));
  }

  /** Sends each node to at most {@code count} more cells. Returns each cell's visitors. */
  int[][] next(int count) {
    job.forEach(cells.length, (cell, worker) -> fillBallots(cell));
    Election[] elections = new Election[job.threads()];
    Arrays.setAll(elections, worker -> new Election());
    int before = seenCount;
    seenCount += count;
    job.forEach(
        cells.length,
        (cell, worker) -> {
          int[] rows = new int[cells[cell].length * seenCount];
          for (int i = 0; i < cells[cell].length; i++) {
            System.arraycopy(seen[cell], i * before, rows, i * seenCount, before);
            elections[worker].choose(cells[cell][i], rows, i * seenCount, before, count);
          }
          seen[cell] = rows;
        });
    int[] sizes = new int[cells.length];
    forEachVisit(before, (node, cell) -> sizes[cell]++);
    int[][] visitors = new int[cells.length][];
    Arrays.setAll(visitors, cell -> new int[sizes[cell]]);
    forEachVisit(before, (node, cell) -> visitors[cell][--sizes[cell]] = node);
    return visitors;
  }

  private interface Visit {
    void accept(int node, int cell);
  }

  private void forEachVisit(int first, Visit visit) {
    for (int home = 0; home < cells.length; home++) {
      job.checkStop();
      for (int i = 0; i < cells[home].length; i++) {
        for (int at = i * seenCount + first; at < (i + 1) * seenCount; at++) {
          if (seen[home][at] != NONE) {
            visit.accept(cells[home][i], seen[home][at]);
          }
        }
      }
    }
  }

  private void fillBallots(int cell) {
    for (int node : cells[cell]) {
      long[] nearest = lists.bestInAnyOrder(node, BALLOT - 1);
      Arrays.fill(ballots, node * BALLOT, (node + 1) * BALLOT, cell);
      for (int i = 0; i < nearest.length; i++) {
        ballots[node * BALLOT + 1 + i] = homes[NeighborLists.nodeOf(nearest[i])];
      }
    }
  }

  /** One thread's count of the votes. */
  private final class Election {
    private final int[] votes = new int[cells.length];
    private final int[] candidates = new int[cells.length + 1];
    private int size;

    /** Appends {@code count} cells to the {@code before} that start at {@code row[start]}. */
    void choose(int node, int[] row, int start, int before, int count) {
      size = 0;
      long[] keys = lists.keys(node);
      // The neighbours' own cells come first: this short loop has all their ballots in flight.
      for (long key : keys) {
        if (key != NeighborLists.EMPTY) {
          vote(ballots[NeighborLists.nodeOf(key) * BALLOT], DIRECT_VOTES);
        }
      }
      for (long key : keys) {
        if (key != NeighborLists.EMPTY) {
          countBallot(NeighborLists.nodeOf(key) * BALLOT);
        }
      }
      votes[homes[node]] = 0;
      for (int at = start; at < start + before; at++) {
        if (row[at] != NONE) {
          votes[row[at]] = 0;
        }
      }
      for (int at = start + before; at < start + before + count; at++) {
        row[at] = takeWinner();
      }
      for (int i = 0; i < size; i++) {
        votes[candidates[i]] = 0;
      }
    }

    private void countBallot(int start) {
      for (int at = start + 1; at < start + BALLOT; at++) {
        vote(ballots[at], 1);
      }
    }

    private void vote(int cell, int weight) {
      candidates[size] = cell;
      // One more if it had no vote, without a branch, which would be a coin toss.
      size += (votes[cell] - 1) >>> (Integer.SIZE - 1);
      votes[cell] += weight;
    }

    /** The cell with the most votes, the highest of equals, which then has none. */
    private int takeWinner() {
      long best = 0;
      for (int i = 0; i < size; i++) {
        best = Math.max(best, (long) votes[candidates[i]] << Integer.SIZE | candidates[i]);
      }
      if (best >>> Integer.SIZE == 0) {
        return NONE;
      }
      votes[(int) best] = 0;
      return (int) best;
    }
  }
}
