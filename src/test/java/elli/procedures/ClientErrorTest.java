package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import org.junit.jupiter.api.Test;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.logging.Log;
import org.neo4j.logging.log4j.Log4jLogProvider;

class ClientErrorTest {
  private final ByteArrayOutputStream logged = new ByteArrayOutputStream();
  private final Log log = new Log4jLogProvider(logged).getLog("test");

  @Test
  void anExhaustedHeapIsLoggedKeepsItsCauseAndMayBeRetried() {
    OutOfMemoryError failure = new OutOfMemoryError("Java heap space");

    RuntimeException error = ClientError.of(failure, log);

    assertThat(error).hasMessageContaining("heap.max_size").cause().isSameAs(failure);
    assertThat(code(error)).startsWith("Neo.TransientError");
    assertThat(logged.toString()).contains("Java heap space", "at elli.procedures.ClientErrorTest");
  }

  @Test
  void aShortageOfThreadsIsNotBlamedOnTheHeapOrRetried() {
    RuntimeException error =
        ClientError.of(new OutOfMemoryError("unable to create native thread"), log);

    assertThat(error.getMessage()).contains("native thread").doesNotContain("heap");
    assertThat(code(error)).startsWith("Neo.ClientError");
    assertThat(logged.toString()).contains("native thread");
  }

  @Test
  void aMissingPartOfNeo4jNamesTheVersionsThatWork() {
    RuntimeException error = ClientError.of(new NoSuchMethodError("Transaction.novelty()"), log);

    assertThat(error).hasMessageContainingAll("Neo4j 5.20", "Transaction.novelty()");
    assertThat(logged.toString()).contains("NoSuchMethodError");
  }

  private static String code(RuntimeException error) {
    return ((Status.HasStatus) error).status().code().serialize();
  }
}
