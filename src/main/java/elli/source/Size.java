package elli.source;

import elli.graph.Feature;
import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.model.EdgeShape;
import elli.model.ModelBytes;
import elli.model.TokenCount;
import java.util.List;

/**
 * How large a graph is, as far as memory goes.
 *
 * @param nodes the members and the connecting nodes
 * @param weighted whether any edge has a weight other than 1, as a sum of parallel ones has
 * @param featureLengths how many numbers a member has in each feature
 */
public record Size(
    long nodes,
    long relationships,
    boolean weighted,
    long members,
    List<Integer> featureLengths,
    TokenCount tokens,
    EdgeShape shape) {
  /** A graph without connecting nodes or features. */
  public Size(long nodes, long relationships, boolean weighted) {
    this(nodes, relationships, weighted, nodes, List.of(), TokenCount.NONE, EdgeShape.SIMPLEST);
  }

  public static Size of(PropertyGraph input) {
    Graph graph = input.graph();
    // Merging parallel relationships leaves the graph's arrays at their first length.
    return new Size(
        graph.nodeCount(),
        (graph.targets().length + 1L) / 2,
        graph.weights() != null,
        input.memberCount(),
        input.features().stream().map(Feature::length).toList(),
        TokenCount.of(input.data()),
        EdgeShape.of(input));
  }

  /** Entries in the graph's rows. */
  public long entries() {
    return 2 * relationships;
  }

  /** The heap that the graph takes, with its types, kinds and features. */
  public long graphBytes() {
    return model().graph() + Integer.BYTES * (nodes - members) + featureBytes();
  }

  long featureBytes() {
    return featureLengths.stream().mapToLong(length -> Feature.bytes(members, length)).sum()
        + tokens.bytes(members);
  }

  /** The heap that its model takes. */
  public ModelBytes model() {
    int[] lengths = featureLengths.stream().mapToInt(Integer::intValue).toArray();
    return new ModelBytes(members, nodes, entries(), weighted, lengths, tokens, shape);
  }

  /** The heap that weighing up to k given clusters takes: a copy of the graph, and its model. */
  public long judgingBytes(long k) {
    return graphBytes() + model().held() + model().judging((int) Math.min(k, members));
  }
}
