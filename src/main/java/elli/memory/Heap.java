package elli.memory;

/** What the {@link HeapGuard} knows of the Java heap. */
interface Heap {
  /** Hears of each collection that the JVM has made. */
  @FunctionalInterface
  interface Listener {
    /** After a {@code full} collection no garbage is left. */
    void collected(boolean full);
  }

  long maxBytes();

  /** What the JVM's last collection left: live data, and old garbage unless it was a full one. */
  long usedBytes();

  void listen(Listener listener);
}
