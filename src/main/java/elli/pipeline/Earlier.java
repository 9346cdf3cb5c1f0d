package elli.pipeline;

import elli.graph.Groups;
import java.util.Arrays;
import java.util.List;

/**
 * One level of the earlier clusters that are to be kept.
 *
 * @param labels each selected member's, from 0 without gaps, or -1
 */
record Earlier(int[] labels, int count) {
  /** The levels from the coarsest; empty if nothing is kept, or no selected member has a seed. */
  static List<Earlier> levels(Selection selection, Options options) {
    if (options.keep() == Keep.IDS) {
      return List.of();
    }
    List<Earlier> levels =
        Arrays.stream(options.seedLevels())
            .map(seeds -> of(selection.members(), selection.census().withIdsOfCopies(seeds)))
            .toList();
    return levels.isEmpty() || levels.get(levels.size() - 1).count() == 0
        ? List.of()
        : levels.stream().filter(level -> level.count() > 0).toList();
  }

  static Earlier of(int[] members, long[] seeds) {
    long[] known = Arrays.stream(members).mapToLong(v -> seeds[v]).filter(id -> id >= 0).toArray();
    Arrays.sort(known);
    int count = 0;
    for (long id : known) {
      if (count == 0 || known[count - 1] != id) {
        known[count++] = id;
      }
    }
    int distinct = count;
    int[] labels =
        Arrays.stream(members)
            .map(v -> Math.max(-1, Arrays.binarySearch(known, 0, distinct, seeds[v])))
            .toArray();
    return new Earlier(labels, Groups.count(labels));
  }
}
