package elli.procedures;

import elli.database.DatabaseStore;
import elli.database.DatabaseVicinity;
import elli.database.Rights;
import elli.database.Transactions;
import elli.local.Session;
import elli.source.Store;
import elli.source.Vicinity;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/** The transaction of one call. {@code database} opens others with the procedure's rights. */
record ServerSession(GraphDatabaseService database, Transaction caller) implements Session {
  @Override
  public Vicinity vicinity() {
    return new DatabaseVicinity(caller);
  }

  @Override
  public @Nullable Object reader() {
    return Rights.of(caller);
  }

  @Override
  public boolean mayHaveChanges() {
    return Transactions.hasChanges(caller);
  }

  @Override
  public BooleanSupplier transaction() {
    return new TransactionAccount.IsOpen(Transactions.lifetime(caller));
  }

  @Override
  public <T> T readCommitted(BiFunction<Store, Vicinity, T> reading) {
    try (Transaction other = database.beginTx()) {
      return reading.apply(new DatabaseStore(other), new DatabaseVicinity(other));
    }
  }
}
