package elli.sink;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The nodes of a database in one transaction, by their ids. It decides nothing. */
public interface NodeAccess {
  /** Each node with these properties, or null if it is gone. Takes no lock. */
  List<@Nullable NodeState> read(long[] ids, List<String> properties);

  /** Locks those of the nodes that exist, in order, until the transaction ends. */
  void lock(long[] ids);

  /** Sets each node's properties. A null value removes one. */
  void set(long[] ids, List<Map<String, @Nullable Object>> values);

  /** The nodes with the label. */
  long[] labelled(String label);

  /** Creates a node with the labels for each map of properties, and returns their ids. */
  long[] create(List<String> labels, List<Map<String, Object>> values);

  /** The relationships of the type that start at the nodes, with those of the properties. */
  List<Tie> ties(long[] ids, String type, List<String> properties);

  /** Creates these relationships, where both ends exist. */
  void tie(String type, List<Tie> ties);

  /** Sets the values of stored relationships. */
  void update(List<Tie> ties);

  /** Deletes stored relationships. */
  void untie(List<Tie> ties);
}
