package elli.source;

import elli.runtime.Job;
import elli.source.Border.Kind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * Tells which nodes belong to {@link Outsiders}, directly or through others that do.
 *
 * <p>Links of one type to one kind of node lead to owners if most of the nodes have just one, as an
 * order has one customer and a line one order. Where a walk has turned back towards the members,
 * all links that go on that way lead to owners. A node belongs to outsiders if one such owner does,
 * and no other owner of that type and kind is the members'.
 *
 * @param steps for each kind, the fewest steps from a member to a node of it
 * @param isOurs whether a node is a member, or known to be theirs
 */
record Ownership(
    Store store,
    Border.Reader links,
    Outsiders outsiders,
    Map<Kind, Integer> steps,
    LongPredicate isOurs,
    Job job) {
  /** If so many nodes of a larger set all belong to outsiders, the others are not read. */
  private static final int SAMPLE = 1024;

  /** Those of the nodes, which are of one kind, that belong to outsiders. */
  NodeIds foreign(NodeIds nodes, Kind kind, boolean turnsBack) {
    int below = turnsBack ? steps.getOrDefault(kind, 0) : 0;
    int stride = nodes.count() / SAMPLE;
    if (stride > 1) {
      NodeIds sample = nodes.filter(id -> nodes.indexOf(id) % stride == 0);
      if (foreign(sample, Set.of(kind), below).count() == sample.count()) {
        return nodes;
      }
    }
    return foreign(nodes, Set.of(kind), below);
  }

  /**
   * @param passed the kinds on the way here, of which none is entered again
   * @param below kinds of fewer steps than this are owners however many a node has
   */
  private NodeIds foreign(NodeIds nodes, Set<Kind> passed, int below) {
    Map<String, Border.Builder> byType = new TreeMap<>();
    links.read(
        nodes,
        (index, type, other) ->
            byType.computeIfAbsent(type, none -> new Border.Builder()).add(index, other));
    BitSet foreign = new BitSet();
    for (Border.Builder ofType : byType.values()) {
      ofType
          .build()
          .byKind(store, outsiders, job)
          .forEach(
              (kind, border) -> {
                int step = steps.getOrDefault(kind, Integer.MAX_VALUE);
                if (!passed.contains(kind) && (step < below || isSingle(border, nodes.count()))) {
                  mark(border, kind, passed, step < below ? step : 0, foreign);
                }
              });
    }
    return nodes.filter(id -> foreign.get(nodes.indexOf(id)));
  }

  private static boolean isSingle(Border border, int nodeCount) {
    int[] counts = new int[nodeCount];
    Arrays.stream(border.near()).forEach(node -> counts[node]++);
    return 2 * Arrays.stream(counts).filter(count -> count == 1).count() > nodeCount;
  }

  /** Adds to {@code foreign} the nodes whose owners, at the far end of the border, are. */
  private void mark(Border border, Kind kind, Set<Kind> passed, int below, BitSet foreign) {
    BitSet settled = (BitSet) foreign.clone();
    IntStream.range(0, border.count())
        .filter(link -> isOurs.test(border.far()[link]))
        .forEach(link -> settled.set(border.near()[link]));
    int[] open =
        IntStream.range(0, border.count())
            .filter(link -> !settled.get(border.near()[link]))
            .toArray();
    NodeIds owners = NodeIds.of(Arrays.stream(open).mapToLong(at -> border.far()[at]).toArray());
    if (!kind.isMembers() && owners.count() > 0) {
      Set<Kind> further = new HashSet<>(passed);
      further.add(kind);
      owners = foreign(owners, further, below);
    }
    for (int link : open) {
      if (owners.indexOf(border.far()[link]) >= 0) {
        foreign.set(border.near()[link]);
      }
    }
  }
}
