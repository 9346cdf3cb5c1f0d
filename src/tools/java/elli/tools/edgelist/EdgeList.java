package elli.tools.edgelist;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The edges of a file in its order, with its loops and repeats.
 *
 * @param names each node's name; nodes are numbered as they first appear
 * @param weights null if the file has none
 * @param notes how the file was understood and what was left out, in sentences for the user
 */
public record EdgeList(
    List<String> names,
    int[] sources,
    int[] targets,
    double @Nullable [] weights,
    List<String> notes) {
  public int edgeCount() {
    return sources.length;
  }
}
