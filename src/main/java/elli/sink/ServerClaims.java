package elli.sink;

import elli.database.Transactions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/**
 * The claims as a procedure sees them. Those of other procedures are in this process, exact and of
 * every user. Those of command lines are in the metadata of their transactions.
 */
final class ServerClaims implements Claims {
  /** Neo4j cannot see a deadlock that runs through a claim, so the wait for one has an end. */
  static final Duration PATIENCE = Duration.ofMinutes(1);

  private static final String OWNER = UUID.randomUUID().toString();
  private static final Set<Held> HELD = ConcurrentHashMap.newKeySet();

  private record Held(String database, Claim claim, Transactions.Lifetime transaction) {}

  private final GraphDatabaseService database;
  private final Transaction transaction;
  private final Transactions.Lifetime lifetime;
  private final Duration patience;
  private @Nullable Held held;

  ServerClaims(GraphDatabaseService database, Transaction transaction, Duration patience) {
    this.database = database;
    this.transaction = transaction;
    this.lifetime = Transactions.lifetime(transaction);
    this.patience = patience;
  }

  @Override
  public String owner() {
    return OWNER;
  }

  @Override
  public List<Claim> others() {
    HELD.removeIf(each -> !each.transaction.isOpen());
    String name = database.databaseName();
    List<Claim> others = new ArrayList<>();
    HELD.stream()
        .filter(other -> other.database.equals(name) && !other.transaction.equals(lifetime))
        .forEach(other -> others.add(other.claim));
    others.addAll(
        database.executeTransactionally(
            Claim.QUERY,
            Map.of("database", name),
            rows ->
                rows.stream().flatMap(row -> Claim.listedIn(row.get("claims"), OWNER)).toList()));
    return others;
  }

  @Override
  public void post(Claim claim) {
    Held own = new Held(database.databaseName(), claim, lifetime);
    // An earlier write of this transaction may have claimed the same, and must keep it.
    held = HELD.add(own) ? own : null;
    publish();
  }

  @Override
  public void withdraw() {
    if (held != null) {
      HELD.remove(held);
      held = null;
      publish();
    }
  }

  /** Shows command lines the claims of all writes in this transaction. */
  private void publish() {
    List<Map<String, Object>> own =
        HELD.stream()
            .filter(each -> each.transaction.equals(lifetime))
            .map(each -> each.claim.toMap())
            .toList();
    Transactions.setMetadata(transaction, Claim.METADATA, own.isEmpty() ? null : own);
  }

  @Override
  public void waited(Duration time) {
    if (time.compareTo(patience) > 0) {
      throw new BusyException(patience);
    }
  }
}
