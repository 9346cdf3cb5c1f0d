package elli.graph;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link PropertyGraph} says about its nodes. Holding it keeps no edge on the heap.
 *
 * @param kinds each connecting node's label, as a number from 0
 * @param originals each member's original, or empty if there are no copies
 * @param points the vectors whose nearest neighbours the graph joins, if it knows them
 */
public record NodeProperties(
    int memberCount,
    int[] kinds,
    List<Feature> features,
    int[] originals,
    @Nullable Feature points,
    MemberData data) {
  /** Whether the member has a value in any feature. */
  public boolean hasFeatures(int member) {
    for (Feature feature : features) {
      if (feature.values()[member] != null) {
        return true;
      }
    }
    return data.describes(member);
  }

  /** The member that this one is a copy of, or itself. */
  public int original(int member) {
    return originals.length == 0 ? member : originals[member];
  }

  /**
   * These properties on a subgraph whose node i is {@code nodes[i]}. They ascend, without copies.
   */
  public PropertyGraph on(Graph subgraph, int[] nodes, Job job) {
    int found = Arrays.binarySearch(nodes, memberCount);
    int members = found < 0 ? -found - 1 : found;
    return new PropertyGraph(
        subgraph,
        Arrays.stream(nodes, members, nodes.length)
            .map(node -> kinds[node - memberCount])
            .toArray(),
        features.stream().map(each -> each.restrictedTo(Arrays.copyOf(nodes, members))).toList(),
        new int[0],
        points == null ? null : points.restrictedTo(Arrays.copyOf(nodes, members)),
        data.restrictedTo(Arrays.copyOf(nodes, members), job));
  }
}
