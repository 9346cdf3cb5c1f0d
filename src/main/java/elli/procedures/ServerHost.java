package elli.procedures;

import elli.database.DatabaseStore;
import elli.database.NodeValues;
import elli.database.Transactions;
import elli.memory.Account;
import elli.run.Host;
import elli.source.Store;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import org.neo4j.procedure.TerminationGuard;

/** A Neo4j server, as one call of a procedure sees it. */
record ServerHost(Transaction transaction, TerminationGuard termination, Log serverLog)
    implements Host {
  @Override
  public Store database() {
    return new DatabaseStore(transaction);
  }

  @Override
  public @Nullable String elementId(long nodeId) {
    Node node = NodeValues.node(transaction, nodeId);
    return node == null ? null : node.getElementId();
  }

  @Override
  public void checkStop() {
    termination.check();
  }

  @Override
  public void showStatus(String status) {
    Transactions.showStatus(transaction, status);
  }

  @Override
  public void log(String line) {
    serverLog.info("%s", line);
  }

  @Override
  public Account openAccount() {
    return new TransactionAccount(transaction);
  }
}
