package elli.sink;

/**
 * Nodes to write, in any number of transactions, all of which end before the next round begins.
 * Writing one again is harmless, so a transaction may be retried.
 */
public interface Round {
  int size();

  /** Writes the nodes {@code [from, to)}, and locks only those that change. */
  void write(NodeAccess access, int from, int to);

  /** The id of a node; -1 if it is yet to be created. */
  long nodeId(int at);

  /** How many members are written once so many of this round's nodes are. */
  int membersAfter(int written);

  /** Whether the transaction that was to write a member did not find it. */
  default boolean isGone(int at) {
    return false;
  }
}
