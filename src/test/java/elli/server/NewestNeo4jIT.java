package elli.server;

import elli.tools.server.Release;

/** Neo4j 2026.08 without GDS, with the SIMD flag. */
class NewestNeo4jIT extends ChecksWithoutGds {
  NewestNeo4jIT() {
    super(Release.NEO4J_2026_08, true);
  }
}
