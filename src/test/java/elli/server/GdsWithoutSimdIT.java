package elli.server;

import elli.tools.server.Release;

/** Neo4j 5.26 with GDS, without the SIMD flag. */
class GdsWithoutSimdIT extends ChecksWithGds {
  GdsWithoutSimdIT() {
    super(Release.NEO4J_5_26, false);
  }
}
