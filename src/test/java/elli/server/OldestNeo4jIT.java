package elli.server;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.tools.server.Release;
import org.junit.jupiter.api.Test;

/** Neo4j 5.20, which has no memory tracking in its procedure API. No GDS and no SIMD flag. */
class OldestNeo4jIT extends ChecksWithoutGds {
  OldestNeo4jIT() {
    super(Release.NEO4J_5_20, false);
  }

  @Override
  void configure() {
    setup.setting("db.memory.transaction.max", "64m");
  }

  @Test
  void keepsToTheLimitOfATransaction() {
    assertThatThrownBy(
            () -> row("CALL elli.stats({k: 900, effort: 'strong', nodeLabels: 'Small'})"))
        .hasMessageContaining("more than the limit db.memory.transaction.max");
  }
}
