package elli.graph;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What members have beside their edges and their numbers.
 *
 * @param repulsion a symmetric matrix of how strongly two members speak for different clusters, in
 *     the unit of the edges
 * @param weights what each member adds to the size of its cluster; null for 1
 */
public record MemberData(
    List<Tokens> tokens, @Nullable Rows repulsion, double @Nullable [] weights) {
  public static final MemberData NONE = new MemberData(List.of(), null, null);

  /** Whether the member has a category, a tag or a word. */
  boolean describes(int member) {
    return tokens.stream().anyMatch(each -> each.counts().length(member) > 0);
  }

  /** This data on some of the members, which ascend. */
  MemberData restrictedTo(int[] members, Job job) {
    double[] all = weights;
    return new MemberData(
        tokens.stream().map(each -> each.restrictedTo(members, job)).toList(),
        repulsion == null
            ? null
            : repulsion.select(members, v -> Arrays.binarySearch(members, v), members.length, job),
        all == null ? null : Arrays.stream(members).mapToDouble(v -> all[v]).toArray());
  }
}
