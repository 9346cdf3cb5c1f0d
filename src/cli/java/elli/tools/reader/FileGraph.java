package elli.tools.reader;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The graph of a file: its edges in the file's order, with their loops and repeats.
 *
 * @param names each node's name; nodes are numbered as they first appear
 * @param ids each node's id in the files of an import, where that is not its name; else empty
 * @param order the nodes in an order that does not depend on that of the rows and columns
 * @param captionKeys the properties from a node table that may show a node in place of its name
 * @param weights null if the file has none; NaN for a type that has none
 * @param types each edge's relationship type
 * @param labels the nodes that have each label
 * @param properties the values of each node property, by node
 * @param edgeProperties the values of those that the options asked for, by edge
 * @param bipartite whether the {@link #LEFT} nodes are to be clustered through the {@link #RIGHT}
 * @param notes how the file was understood and what was left out, in sentences for the user
 */
public record FileGraph(
    List<String> names,
    List<String> ids,
    int[] order,
    List<String> captionKeys,
    int[] sources,
    int[] targets,
    double @Nullable [] weights,
    List<String> types,
    Map<String, BitSet> labels,
    Map<String, Map<Integer, Object>> properties,
    Map<String, Map<Integer, Object>> edgeProperties,
    boolean bipartite,
    List<String> notes) {
  /** The label of a node to which the file gives none. */
  public static final String NODE = "Node";

  /** The labels of the first and the second column of a file with two kinds of node. */
  public static final String LEFT = "Left";

  public static final String RIGHT = "Right";

  /** The type of an edge to which the file gives none. */
  public static final String LINK = "LINK";

  /** The property that holds the weights of nodes, in a format that has those. */
  public static final String LOAD = "nodeWeight";

  public int edgeCount() {
    return sources.length;
  }
}
