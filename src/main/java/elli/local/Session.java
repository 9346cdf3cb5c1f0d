package elli.local;

import elli.source.Store;
import elli.source.Vicinity;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The caller's transaction, as far as remembering depends on it. */
public interface Session {
  /** The graph as the caller sees it. */
  Vicinity vicinity();

  /** Equal for two calls only if one user may read the same in one database; null if unknown. */
  @Nullable Object reader();

  /** Whether the transaction may have uncommitted changes. */
  boolean mayHaveChanges();

  /** Tells whether the transaction is still open. It is equal to another of the same one. */
  BooleanSupplier transaction();

  /** Reads in a transaction of its own, with the caller's rights. */
  <T> T readCommitted(BiFunction<Store, Vicinity, T> reading);
}
