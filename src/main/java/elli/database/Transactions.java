package elli.database;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** What only Neo4j's internal API says about a transaction. Without it, every answer is no. */
public final class Transactions {
  private Transactions() {}

  /** Whether the transaction is known to have uncommitted changes. */
  public static boolean hasChanges(Transaction transaction) {
    try {
      return transaction instanceof InternalTransaction internal
          && internal.kernelTransaction().dataRead().transactionStateHasChanges();
    } catch (LinkageError changedApi) {
      return false;
    }
  }

  /** Sets what {@code SHOW TRANSACTIONS} gives as {@code statusDetails}, and says if it could. */
  public static boolean showStatus(Transaction transaction, String status) {
    try {
      if (transaction instanceof InternalTransaction internal) {
        internal.kernelTransaction().setStatusDetails(status);
        return true;
      }
      return false;
    } catch (LinkageError changedApi) {
      return false;
    }
  }

  /** Sets one entry of the transaction's metadata, or removes it for null, where that can be. */
  public static void setMetadata(Transaction transaction, String key, @Nullable Object value) {
    try {
      if (transaction instanceof InternalTransaction internal && internal.isOpen()) {
        Map<String, Object> metadata = new HashMap<>(internal.kernelTransaction().getMetaData());
        metadata.compute(key, (same, old) -> value);
        internal.kernelTransaction().setMetaData(metadata);
      }
    } catch (LinkageError | TransactionTerminatedException changedApiOrEnding) {
      return;
    }
  }

  /** Follows the transaction from any thread, without keeping it alive. */
  public static Lifetime lifetime(Transaction transaction) {
    try {
      if (transaction instanceof InternalTransaction internal && internal.isOpen()) {
        return new Lifetime(internal.kernelTransaction().internalTransaction());
      }
      return new Lifetime(null);
    } catch (LinkageError changedApi) {
      return new Lifetime(null);
    }
  }

  /** Equal to another of the same transaction. */
  public static final class Lifetime {
    private final WeakReference<@Nullable Transaction> transaction;
    private final int hash;

    private Lifetime(@Nullable Transaction transaction) {
      this.transaction = new WeakReference<>(transaction);
      this.hash = System.identityHashCode(transaction);
    }

    /** Whether the transaction is known to be open or committing. */
    public boolean isOpen() {
      Transaction held = transaction.get();
      return held != null && ((InternalTransaction) held).isOpen();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Lifetime that && that.transaction.refersTo(transaction.get());
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
