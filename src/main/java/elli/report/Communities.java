package elli.report;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.quality.ConnectingNodes;
import elli.quality.Scores;
import elli.runtime.Job;
import elli.source.ValueGroups;
import elli.traits.Membership;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A graph's nodes in groups, with each group's scores and representative.
 *
 * @param labels each node's group, or -1; a connecting node's is the one that it is counted with
 * @param ids the property value that each group's nodes share
 */
record Communities(
    PropertyGraph input, int[] labels, List<Object> ids, Scores scores, int[] representatives) {

  /** Scores, the representative, and a boxed index with its slots while the groups are sorted. */
  private static final int GROUP_BYTES = 56;

  /**
   * Scores the groups, none of which is empty. A group's representative is its flagged member; of
   * several or none, the one of highest degree, and of those the first.
   */
  static Communities of(Subject subject, ValueGroups groups, Job job) {
    return of(subject.input(), subject.flagged(), groups, job);
  }

  static Communities of(PropertyGraph input, BitSet flagged, ValueGroups groups, Job job) {
    Graph graph = input.graph();
    int[] labels = groups.of();
    List<Object> ids = groups.values();
    int[] representatives = new int[ids.size()];
    Arrays.fill(representatives, -1);
    for (int node = 0; node < labels.length; node++) {
      job.checkStop();
      if (labels[node] >= 0) {
        int best = representatives[labels[node]];
        boolean better =
            best < 0
                || (flagged.get(node) == flagged.get(best)
                    ? graph.degree(node) > graph.degree(best)
                    : flagged.get(node));
        representatives[labels[node]] = better ? node : best;
      }
    }
    return new Communities(
        input,
        ConnectingNodes.extend(input, labels, ids.size(), job),
        ids,
        Scores.ofMembers(input, labels, ids.size(), job),
        representatives);
  }

  /** The most heap that {@link #of} and an ordering take, with the flags. */
  static long peakBytes(long nodes, long groups) {
    return 16 * nodes + nodes / 8 + GROUP_BYTES * groups;
  }

  Graph graph() {
    return input.graph();
  }

  /** How many of the subject's rivals each group has, for the groups that have any. */
  Map<Integer, Integer> rivals(Subject subject) {
    Map<Integer, Integer> counts = new TreeMap<>();
    subject.rivals().stream()
        .filter(member -> labels[member] >= 0)
        .forEach(member -> counts.merge(labels[member], 1, Integer::sum));
    return counts;
  }

  Membership membership() {
    return new Membership(labels, scores, representatives);
  }

  /** Null where there are no edges to stay or leave. */
  @Nullable Double conductance(int group) {
    return graph().volume() == 0 ? null : scores.conductance(group);
  }

  int count() {
    return ids.size();
  }

  /** The groups by rising id: numbers first, then the rest as text. */
  int[] byId(Job job) {
    return sorted(this::compareIds, job);
  }

  /** The groups by falling size, ties by id. */
  int[] bySize(Job job) {
    return sorted(
        Comparator.<Integer>comparingInt(group -> -scores.sizes()[group])
            .thenComparing(this::compareIds),
        job);
  }

  private int[] sorted(Comparator<Integer> order, Job job) {
    Comparator<Integer> stoppable =
        (first, second) -> {
          job.checkStop();
          return order.compare(first, second);
        };
    return IntStream.range(0, count()).boxed().sorted(stoppable).mapToInt(group -> group).toArray();
  }

  private int compareIds(int first, int second) {
    Object a = ids.get(first);
    Object b = ids.get(second);
    if (a instanceof Number x && b instanceof Number y) {
      int order = Double.compare(x.doubleValue(), y.doubleValue());
      return order != 0 ? order : Long.compare(x.longValue(), y.longValue());
    }
    if (a instanceof Number || b instanceof Number) {
      return a instanceof Number ? -1 : 1;
    }
    return a.toString().compareTo(b.toString());
  }
}
