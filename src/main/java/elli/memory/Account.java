package elli.memory;

import java.util.function.BooleanSupplier;

/** One run's memory as its host counts it. The defaults suit a host without limits of its own. */
@FunctionalInterface
public interface Account {
  /** What sets the size of the heap, to follow "Raise". */
  String heapSetting();

  /** Counts so many bytes from now on, or throws a {@link Refusal} that ends in {@code advice}. */
  default void set(long bytes, String advice) {}

  /**
   * Tells whether the caller's transaction is still open, on any thread and without keeping it
   * alive. Those of one transaction are equal.
   */
  default BooleanSupplier transaction() {
    return () -> false;
  }

  default void close() {}
}
