package elli.tools.bolt;

import elli.sink.Claim;
import elli.sink.Claims;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.Session;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * The claims as a command line sees them: in the metadata of the writer's transactions. Its own is
 * on the transaction that holds the node ids, so a run that loses its claim stops.
 */
final class BoltClaims implements Claims {
  private final String owner = UUID.randomUUID().toString();
  private final Connection connection;
  private final Consumer<String> notices;
  private boolean told;

  BoltClaims(Connection connection, Consumer<String> notices) {
    this.connection = connection;
    this.notices = notices;
  }

  @Override
  public String owner() {
    return owner;
  }

  /** The session's bookmark makes later reads, on any server, see what the others committed. */
  @Override
  public List<Claim> others() {
    try (Session session = connection.session(AccessMode.WRITE, -1)) {
      return session.executeWrite(
          transaction ->
              transaction.run(Claim.QUERY, Map.of("database", connection.database())).stream()
                  .flatMap(row -> Claim.listedIn(row.get(0).asObject(), owner))
                  .toList(),
          Connection.TAGGED);
    } catch (Neo4jException e) {
      throw connection.explained(e);
    }
  }

  @Override
  public void post(Claim claim) {
    connection.hold().tag(Map.of(Claim.METADATA, List.of(claim.toMap())));
  }

  @Override
  public void withdraw() {
    connection.hold().tag(Map.of());
  }

  /** It holds no lock yet, so nobody can be waiting for it in turn. */
  @Override
  public void waited(Duration time) {
    if (!told) {
      told = true;
      notices.accept("Waiting for another write to the same property and nodes to end.");
    }
  }
}
