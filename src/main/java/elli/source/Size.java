package elli.source;

import elli.graph.Feature;
import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.model.ModelBytes;
import java.util.List;

/**
 * How large a graph is, as far as memory goes.
 *
 * @param nodes the members and the connecting nodes
 * @param weighted whether any edge has a weight other than 1, as a sum of parallel ones has
 * @param featureLengths how many numbers a member has in each feature
 * @param tokens the categories, tags and words of all members, and their negative edges
 */
public record Size(
    long nodes,
    long relationships,
    boolean weighted,
    long members,
    List<Integer> featureLengths,
    long tokens) {
  /** An entry of a matrix, and its part in the offsets where each member has one. */
  private static final int TOKEN_BYTES = 12;

  /** A graph without connecting nodes or features. */
  public Size(long nodes, long relationships, boolean weighted) {
    this(nodes, relationships, weighted, nodes, List.of(), 0);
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
        input.data().entryCount());
  }

  /** Entries in the graph's rows. */
  public long entries() {
    return 2 * relationships;
  }

  /** The heap that the graph takes, with its kinds and features. */
  public long graphBytes() {
    return Graph.bytes(nodes, entries(), weighted)
        + Integer.BYTES * (nodes - members)
        + featureBytes();
  }

  long featureBytes() {
    return featureLengths.stream().mapToLong(length -> Feature.bytes(members, length)).sum()
        + TOKEN_BYTES * tokens;
  }

  /** The heap that weighing given clusters takes: a copy of the graph, and its model. */
  public long judgingBytes() {
    int[] lengths = featureLengths().stream().mapToInt(Integer::intValue).toArray();
    ModelBytes model =
        new ModelBytes(members(), nodes(), entries(), weighted(), lengths, tokens, 1);
    return graphBytes() + model.held() + model.judging();
  }
}
