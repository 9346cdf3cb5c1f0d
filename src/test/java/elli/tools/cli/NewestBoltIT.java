package elli.tools.cli;

import elli.tools.server.Release;

class NewestBoltIT extends BoltChecks {
  NewestBoltIT() {
    super(Release.NEO4J_2026_08);
  }
}
