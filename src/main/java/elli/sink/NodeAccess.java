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
}
