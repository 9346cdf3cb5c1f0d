package elli.tools.bolt;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import elli.testing.TestDatabase;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.ConnectorPortRegister;
import org.neo4j.configuration.connectors.ConnectorType;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;

class IdHoldTest {
  @Test
  void outlastsTheServersOwnTimeout() {
    TestDatabase database = TestDatabase.get();
    Config settings = database.dependency(Config.class);
    int port =
        database
            .dependency(ConnectorPortRegister.class)
            .getLocalAddress(ConnectorType.BOLT)
            .getPort();
    try (Connection connection =
        Connection.open("bolt://127.0.0.1:" + port, new ServerOptions(), Map.of())) {
      settings.setDynamic(GraphDatabaseSettings.transaction_timeout, Duration.ofSeconds(1), "test");
      try (IdHold ids = connection.holdIds(false);
          Session session = connection.session(AccessMode.READ, 1)) {
        Transaction younger = session.beginTransaction();
        await()
            .untilAsserted(
                () ->
                    assertThatThrownBy(() -> younger.run("RETURN 1").consume())
                        .hasMessageContaining("timeout"));

        assertThatCode(ids::confirm).doesNotThrowAnyException();
      } finally {
        settings.setDynamic(GraphDatabaseSettings.transaction_timeout, Duration.ZERO, "test");
      }
    }
  }
}
