package elli.pipeline;

import elli.graph.Groups;
import elli.runtime.ElliException;
import elli.search.Pins;
import elli.search.Problem;
import elli.search.SizeLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pins among the selected members. A pinned copy pins its original.
 *
 * @param ids each selected member's pinned id, or -1
 */
record Pinning(long[] ids, Selection selection, Options options) {
  static Pinning of(Selection selection, Options options) {
    long[] ids = new long[selection.members().length];
    Arrays.fill(ids, -1);
    long[] seeds = options.seeds();
    for (int member = 0; seeds != null && member < seeds.length; member++) {
      if (options.isPinned(member)) {
        int original = selection.census().properties().original(member);
        int place = Arrays.binarySearch(selection.members(), original);
        if (ids[place] >= 0 && ids[place] != seeds[member]) {
          throw refusal(
              "pins nodes with the same vector to the ids %d and %d, but those share a cluster."
                  + " Unpin one.",
              ids[place], seeds[member]);
        }
        ids[place] = seeds[member];
      }
    }
    return new Pinning(ids, selection, options);
  }

  private static ElliException refusal(String problem, Object... arguments) {
    return new ElliException("`pinnedProperty` " + Warnings.format(problem, arguments));
  }

  /** Null if nothing is pinned. Refuses pins that the finest level has no room for. */
  @Nullable Pins within(Problem problem) {
    BitSet pinned = new BitSet();
    IntStream.range(0, ids.length).forEach(member -> pinned.set(member, ids[member] >= 0));
    long[] seeds = options.seeds();
    if (seeds == null || pinned.isEmpty()) {
      return null;
    }
    long[] held = seeds.clone();
    pinned.stream().forEach(member -> held[selection.members()[member]] = ids[member]);
    Pins pins = new Pins(Earlier.of(selection.members(), held).labels(), pinned);
    double[] sizes = problem.level().sizesOf(pins.clusters());
    SizeLimits limits = problem.limits();
    for (int pin : pinned.stream().toArray()) {
      if (sizes[pins.earlier()[pin]] > limits.maxSize()) {
        throw refusal(
            "pins nodes of size %.0f to the id %d, but `maxClusterSize` is %d. Raise it, or unpin"
                + " some.",
            sizes[pins.earlier()[pin]], ids[pin], limits.maxSize());
      }
    }
    requireCount(problem, pins.count(), pins.mostClusters(problem));
    return pins;
  }

  private void requireCount(Problem problem, long pinned, int most) {
    SizeLimits limits = problem.limits();
    if (!problem.isFree() && pinned > problem.k()) {
      throw refusal(
          "pins nodes to %d different ids, but `%s` is %d. Raise it, or unpin some.",
          pinned, options.isAuto() ? "maxK" : "k", problem.k());
    }
    long needed =
        Math.max(
            pinned, problem.isFree() ? limits.fewestClusters(problem.level().size()) : problem.k());
    if (needed > most) {
      throw refusal(
          "leaves too few nodes free for %d clusters%s. Lower that, or unpin some.",
          needed,
          limits.minSize() > 1
              ? " of `minClusterSize` " + limits.minSize()
              : ", which `k` asks for");
    }
  }

  /** The levels with the pins held on the finest, and the others around that. */
  static Levels impose(Pins pins, Problem problem, Levels levels) {
    int[] found = levels.finest().labels();
    int[] labels = pins.impose(problem, found);
    if (Arrays.equals(labels, found)) {
      return levels;
    }
    if (!problem.limits().allowsAll(problem.level().sizesOf(labels))) {
      throw refusal(
          "leaves no way that was found to make clusters of %s. Widen the limits, or unpin some"
              + " nodes.",
          Warnings.describe(problem.limits()));
    }
    List<int[]> coarser = new ArrayList<>(levels.coarser());
    int[] below = labels;
    for (int level = coarser.size() - 1; level >= 0; level--) {
      int least = Math.min(Groups.count(below), Groups.count(coarser.get(level)));
      below = Nesting.around(below, coarser.get(level), least, problem.job());
      coarser.set(level, below);
    }
    return new Levels(coarser, levels.finest().withLabels(labels));
  }
}
