package elli.server;

import elli.tools.server.Release;

/** Neo4j 2026.01 with GDS 2.26, without the SIMD flag. */
class NewerGdsIT extends ChecksWithGds {
  NewerGdsIT() {
    super(Release.NEO4J_2026_01, false);
  }
}
