package elli.pipeline;

import elli.graph.Groups;
import elli.grouping.Partition;
import elli.quality.Overlaps;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The {@code communityId} of each cluster. */
final class ClusterIds {
  private ClusterIds() {}

  /**
   * For each level, the id there of each of the finest clusters. The finest level takes the finest
   * seeds, and a coarser one those of the same depth, if there are such.
   */
  static long[][] paths(
      Selection selection, Levels levels, Partition finest, Options options, Job job) {
    long[][] seeds = options.seedLevels();
    long lowest = options.lowestFreshId();
    long[][] paths = new long[levels.coarser().size() + 1][];
    for (int level = 0; level < paths.length; level++) {
      boolean isFinest = level == paths.length - 1;
      int[] labels = isFinest ? finest.labels() : levels.coarser().get(level);
      int[] sizes = selection.sizesOf(labels, Groups.count(labels));
      int seeded = isFinest ? seeds.length - 1 : level < seeds.length - 1 ? level : -1;
      long[] ids =
          seeded < 0
              ? Arrays.stream(bySize(labels, sizes)).map(rank -> lowest + rank).toArray()
              : bySeeds(
                  labels,
                  sizes,
                  selection.members(),
                  selection.census().withIdsOfCopies(seeds[seeded]),
                  isFinest ? Pinning.of(selection, options).ids() : new long[0],
                  lowest,
                  job);
      paths[level] =
          Arrays.stream(finest.representatives()).mapToLong(v -> ids[labels[v]]).toArray();
    }
    return paths;
  }

  /** Ids 0 to k-1 by falling size, ties by lowest node. */
  private static long[] bySize(int[] labels, int[] sizes) {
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
   * @param pins for each label, the id that its cluster must have, or -1; may be empty
   */
  private static long[] bySeeds(
      int[] labels, int[] sizes, int[] nodes, long[] seeds, long[] pins, long lowest, Job job) {
    long[] known = Arrays.stream(seeds).filter(seed -> seed >= 0).toArray();
    Arrays.sort(known);
    job.checkStop();
    // The search finds the same copy of an id every time, and is negative for a missing one.
    int[] seedIndex = Arrays.stream(nodes).map(v -> Arrays.binarySearch(known, seeds[v])).toArray();
    long[] ranks = bySize(labels, sizes);
    int[] rankOfNode = Arrays.stream(labels).map(label -> (int) ranks[label]).toArray();
    int[] matches = new int[sizes.length];
    Arrays.fill(matches, -1);
    for (int node = 0; node < pins.length; node++) {
      if (pins[node] >= 0) {
        matches[rankOfNode[node]] = Arrays.binarySearch(known, pins[node]);
      }
    }
    matchGreedily(Overlaps.of(rankOfNode, seedIndex, job), matches, job);
    var fresh = freshIds(known, lowest, sizes.length).iterator();
    long[] idOfRank = new long[sizes.length];
    for (int rank = 0; rank < idOfRank.length; rank++) {
      idOfRank[rank] = matches[rank] >= 0 ? known[matches[rank]] : fresh.nextLong();
    }
    return Arrays.stream(ranks).map(rank -> idOfRank[(int) rank]).toArray();
  }

  /**
   * Gives a column to each row that has -1, if it can. Ties go to the lower row, and then to the
   * lower column.
   */
  private static void matchGreedily(Overlaps table, int[] matches, Job job) {
    int[] rowOf = new int[table.offsets()[table.rowCount()]];
    for (int row = 0; row < table.rowCount(); row++) {
      Arrays.fill(rowOf, table.offsets()[row], table.offsets()[row + 1], row);
    }
    int[] cells =
        sorted(
            rowOf.length,
            Comparator.<Integer>comparingInt(cell -> -table.counts()[cell])
                .thenComparingInt(cell -> rowOf[cell])
                .thenComparingInt(cell -> table.columns()[cell]));
    job.checkStop();
    BitSet taken = new BitSet();
    Arrays.stream(matches).filter(column -> column >= 0).forEach(taken::set);
    for (int cell : cells) {
      if (matches[rowOf[cell]] < 0 && !taken.get(table.columns()[cell])) {
        matches[rowOf[cell]] = table.columns()[cell];
        taken.set(table.columns()[cell]);
      }
    }
  }

  /** The ids after the highest known one, or the unused low ones if those would overflow. */
  private static LongStream freshIds(long[] known, long lowest, int k) {
    long highest = Math.max(lowest - 1, known.length == 0 ? -1 : known[known.length - 1]);
    return LongStream.iterate(highest <= Long.MAX_VALUE - k ? highest + 1 : 0, id -> id + 1)
        .filter(id -> Arrays.binarySearch(known, id) < 0)
        .limit(k);
  }

  private static int[] sorted(int count, Comparator<Integer> order) {
    return IntStream.range(0, count).boxed().sorted(order).mapToInt(i -> i).toArray();
  }
}
