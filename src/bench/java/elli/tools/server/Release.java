package elli.tools.server;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The Neo4j Community releases that the plugin is tested on. */
public enum Release {
  NEO4J_5_20("5.20.0", null, 17),
  NEO4J_5_26("5.26.29", "2.13.9", 17),
  NEO4J_2025_12("2025.12.1", null, 21),
  NEO4J_2026_01("2026.01.3", "2.26.0", 21),
  NEO4J_2026_08("2026.08.1", null, 21);

  private static final String QUIET_PERIOD =
      "internal.dbms.bolt.netty_server_shutdown_quiet_period";

  private final String version;
  private final @Nullable String gdsVersion;
  private final int oldestJava;

  Release(String version, @Nullable String gdsVersion, int oldestJava) {
    this.version = version;
    this.gdsVersion = gdsVersion;
    this.oldestJava = oldestJava;
  }

  public String version() {
    return version;
  }

  /** The GDS that is tested on this release, or null. */
  public @Nullable String gdsVersion() {
    return gdsVersion;
  }

  /** The lowest Java feature version that it runs on. */
  public int oldestJava() {
    return oldestJava;
  }

  /** The jars of its cypher-shell, whose main class is {@code org.neo4j.shell.Main}. */
  public List<Path> cypherShellClassPath() {
    return Artifacts.resolve(this, List.of("shell"));
  }

  /**
   * The settings whose names differ by release. They keep the server from calling out, and from
   * idling for ten seconds at shutdown.
   */
  Map<String, String> ownSettings() {
    Map<String, String> settings = new LinkedHashMap<>();
    if (compareTo(NEO4J_2026_01) >= 0) {
      settings.put("dbms.fleet_manager.enabled", "false");
    }
    if (this == NEO4J_2026_08) {
      settings.put("server.fleet_discovery.enabled", "false");
      settings.put(QUIET_PERIOD + "_duration", "0s");
    } else {
      settings.put(QUIET_PERIOD, "0");
    }
    return settings;
  }
}
