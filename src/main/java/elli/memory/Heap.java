package elli.memory;

import java.util.function.LongConsumer;

/** What the {@link HeapGuard} knows of the Java heap. */
interface Heap {
  long maxBytes();

  /** Tells {@code listener} the bytes that each full collection leaves, which are all live. */
  void afterFullCollection(LongConsumer listener);
}
