package elli.assign;

import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Some members of a graph without their copies, and all its connecting nodes.
 *
 * @param nodes the number of each in the whole graph
 * @param labels each member's cluster, from 0 without gaps, or -1
 * @param given the number that each of those clusters has in the whole graph
 */
record Excerpt(PropertyGraph input, int[] nodes, int[] labels, int[] given) {
  /** The labels, where a member that has none takes that of a copy. */
  static int[] withCopies(PropertyGraph whole, int[] labels) {
    int[] shared = labels.clone();
    for (int member = 0; member < labels.length; member++) {
      int original = whole.original(member);
      shared[original] = shared[original] < 0 ? labels[member] : shared[original];
    }
    return shared;
  }

  static Excerpt of(PropertyGraph whole, int[] labels, IntPredicate isWanted, Job job) {
    int[] nodes =
        IntStream.range(0, whole.graph().nodeCount())
            .filter(v -> v >= labels.length || (whole.original(v) == v && isWanted.test(v)))
            .toArray();
    PropertyGraph input =
        nodes.length == whole.graph().nodeCount() ? whole : whole.induced(nodes, job);
    int[] kept = Groups.pick(labels, Arrays.copyOf(nodes, input.memberCount()));
    int[] own = Groups.renumbered(kept);
    int[] given = new int[Groups.count(own)];
    for (int member = 0; member < own.length; member++) {
      if (own[member] >= 0) {
        given[own[member]] = kept[member];
      }
    }
    return new Excerpt(input, nodes, own, given);
  }

  /** The number here of a member of the whole graph; negative if it is left out. */
  int place(int member) {
    return Arrays.binarySearch(nodes, member);
  }
}
