package elli.tools.cli;

import elli.tools.bolt.UncommittedVectors;
import elli.tools.server.Release;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class NewestBoltIT extends BoltChecks {
  NewestBoltIT() {
    super(Release.NEO4J_2026_08);
  }

  @ParameterizedTest
  @ValueSource(strings = {"FLOAT32", "FLOAT64", "INTEGER8", "INTEGER16", "INTEGER32", "INTEGER64"})
  void readsVectorValuesToClusterAndNotToName(String type) {
    UncommittedVectors.check(server.driver(), type);
  }
}
