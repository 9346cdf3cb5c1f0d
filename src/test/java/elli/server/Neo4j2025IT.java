package elli.server;

import elli.tools.server.Release;
import org.junit.jupiter.api.Tag;

/** Neo4j 2025.12, which passes errors on differently from 5.26. No GDS and no SIMD flag. */
@Tag("long")
class Neo4j2025IT extends ChecksWithoutGds {
  Neo4j2025IT() {
    super(Release.NEO4J_2025_12, false);
  }
}
