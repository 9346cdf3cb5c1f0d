package elli.memory;

/** What the {@link HeapGuard} knows of the Java heap. */
interface Heap {
  long maxBytes();

  /** Live data and garbage, with or without what was allocated since the last collection. */
  long usedBytes(boolean withNewest);

  /** Collects all garbage. */
  void collect();
}
