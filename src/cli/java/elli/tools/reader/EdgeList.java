package elli.tools.reader;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The graph of a file: its edges in the file's order, with their loops and repeats.
 *
 * @param names each node's name; nodes are numbered as they first appear
 * @param weights null if the file has none; negative only where the options allow it
 * @param types each edge's relationship type
 * @param labels the nodes that have each label
 * @param properties the values of each node property, by node
 * @param edgeColumns the cells of those further columns that the options asked for, by edge
 * @param bipartite whether the {@link #LEFT} nodes are to be clustered through the {@link #RIGHT}
 * @param notes how the file was understood and what was left out, in sentences for the user
 */
public record EdgeList(
    List<String> names,
    int[] sources,
    int[] targets,
    double @Nullable [] weights,
    List<String> types,
    Map<String, BitSet> labels,
    Map<String, Map<Integer, Object>> properties,
    Map<String, List<String>> edgeColumns,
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
