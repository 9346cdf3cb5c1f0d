package elli.pipeline;

import elli.quality.Overlaps;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The {@code communityId} of each cluster. */
final class ClusterIds {
  private ClusterIds() {}

  /** Ids 0 to k-1 by falling size, ties by lowest node. */
  static long[] bySize(int[] labels, int[] sizes) {
    int[] lowest = new int[sizes.length];
    for (int node = labels.length - 1; node >= 0; node--) {
      lowest[labels[node]] = node;
    }
    int[] order =
        sorted(
            sizes.length,
            Comparator.<Integer>comparingInt(c -> -sizes[c]).thenComparingInt(c -> lowest[c]));
    long[] ids = new long[sizes.length];
    for (int rank = 0; rank < order.length; rank++) {
      ids[order[rank]] = rank;
    }
    return ids;
  }

  /**
   * Earlier ids, handed out one to one from the largest overlap down. A cluster left without one
   * gets an id that no node had.
   *
   * @param nodes for each label, its node's index in {@code seeds}
   */
  static long[] bySeeds(int[] labels, int[] sizes, int[] nodes, long[] seeds, Job job) {
    long[] known = Arrays.stream(seeds).filter(seed -> seed >= 0).toArray();
    Arrays.sort(known);
    job.checkStop();
    // The search finds the same copy of an id every time, and is negative for a missing one.
    int[] seedIndex = Arrays.stream(nodes).map(v -> Arrays.binarySearch(known, seeds[v])).toArray();
    long[] ranks = bySize(labels, sizes);
    int[] rankOfNode = Arrays.stream(labels).map(label -> (int) ranks[label]).toArray();
    int[] matches = matchGreedily(Overlaps.of(rankOfNode, seedIndex, job), job);
    var fresh = freshIds(known, sizes.length).iterator();
    long[] idOfRank = new long[sizes.length];
    for (int rank = 0; rank < idOfRank.length; rank++) {
      idOfRank[rank] = matches[rank] >= 0 ? known[matches[rank]] : fresh.nextLong();
    }
    return Arrays.stream(ranks).map(rank -> idOfRank[(int) rank]).toArray();
  }

  /** Each row's column, or -1. Ties go to the lower row, and then to the lower column. */
  private static int[] matchGreedily(Overlaps table, Job job) {
    int[] matches = new int[table.rowCount()];
    Arrays.fill(matches, -1);
    boolean[] taken = new boolean[table.columnCount()];
    int[] wanted = new int[matches.length];
    Arrays.setAll(wanted, row -> bestFreeCell(table, row, taken));
    while (true) {
      job.checkStop();
      int next = -1;
      for (int row = 0; row < wanted.length; row++) {
        if (wanted[row] >= 0
            && (next < 0 || table.counts()[wanted[row]] > table.counts()[wanted[next]])) {
          next = row;
        }
      }
      if (next < 0) {
        return matches;
      }
      int column = table.columns()[wanted[next]];
      matches[next] = column;
      taken[column] = true;
      wanted[next] = -1;
      for (int row = 0; row < wanted.length; row++) {
        if (wanted[row] >= 0 && table.columns()[wanted[row]] == column) {
          wanted[row] = bestFreeCell(table, row, taken);
        }
      }
    }
  }

  private static int bestFreeCell(Overlaps table, int row, boolean[] taken) {
    int[] counts = table.counts();
    int[] columns = table.columns();
    int best = -1;
    for (int cell = table.offsets()[row]; cell < table.offsets()[row + 1]; cell++) {
      boolean better =
          best < 0
              || counts[cell] > counts[best]
              || (counts[cell] == counts[best] && columns[cell] < columns[best]);
      if (better && !taken[columns[cell]]) {
        best = cell;
      }
    }
    return best;
  }

  /** The ids after the highest known one, or the unused low ones if those would overflow. */
  private static LongStream freshIds(long[] known, int k) {
    long highest = known.length == 0 ? -1 : known[known.length - 1];
    return LongStream.iterate(highest <= Long.MAX_VALUE - k ? highest + 1 : 0, id -> id + 1)
        .filter(id -> Arrays.binarySearch(known, id) < 0)
        .limit(k);
  }

  private static int[] sorted(int count, Comparator<Integer> order) {
    return IntStream.range(0, count).boxed().sorted(order).mapToInt(i -> i).toArray();
  }
}
