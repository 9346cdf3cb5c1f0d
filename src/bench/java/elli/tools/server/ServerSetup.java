package elli.tools.server;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Describes a server. Unless told otherwise it is Neo4j 5.26 with {@code target/elli.jar} alone in
 * {@code plugins}, a heap of 1 GB, no SIMD flag and no authentication, on free loopback ports.
 */
public final class ServerSetup {
  final Path home;
  final Map<String, String> settings = new LinkedHashMap<>();
  final List<String> jvmOptions = new ArrayList<>();
  Release release = Release.NEO4J_5_26;
  Path plugin = Checkout.HOME.resolve("target/elli.jar");
  boolean gds;
  boolean simd;
  boolean browser;
  String heap = "1g";
  int boltPort;
  int httpPort;
  @Nullable String password;

  /**
   * A server that lives in {@code home}. Data found there is kept; its {@code conf}, {@code bin}
   * and {@code plugins} are written anew at each start.
   */
  public ServerSetup(Path home) {
    this.home = home.toAbsolutePath().normalize();
  }

  public ServerSetup release(Release release) {
    this.release = release;
    return this;
  }

  /** The jar to install in place of {@code target/elli.jar}. */
  public ServerSetup plugin(Path jar) {
    this.plugin = jar;
    return this;
  }

  /** Whether the release's GDS is installed too. */
  public ServerSetup gds(boolean gds) {
    this.gds = gds;
    return this;
  }

  /** Whether the JVM gets the Vector API. */
  public ServerSetup simd(boolean simd) {
    this.simd = simd;
    return this;
  }

  /** Whether HTTP is on and serves Neo4j Browser. */
  public ServerSetup browser(boolean browser) {
    this.browser = browser;
    return this;
  }

  /** The most heap, as {@code -Xmx} takes it. */
  public ServerSetup heap(String heap) {
    this.heap = heap;
    return this;
  }

  /** The ports to listen on; 0 takes a free one. */
  public ServerSetup ports(int bolt, int http) {
    this.boltPort = bolt;
    this.httpPort = http;
    return this;
  }

  /** Turns authentication on. A new store gets this password for the user {@code neo4j}. */
  public ServerSetup password(String password) {
    this.password = password;
    return this;
  }

  /** Adds a line to {@code neo4j.conf}. */
  public ServerSetup setting(String name, String value) {
    settings.put(name, value);
    return this;
  }

  public ServerSetup jvmOption(String option) {
    jvmOptions.add(option);
    return this;
  }

  /** Starts the server, and returns when it answers queries. */
  public Neo4jServer start() {
    return Neo4jServer.start(this);
  }
}
