package elli.tools.bolt;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach a server. The password is never among the options. */
public final class ServerOptions {
  @Option(
      names = "--database",
      paramLabel = "NAME",
      description = "Default: NEO4J_DATABASE, or the user's home database.")
  @Nullable String database;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description =
          "Default: NEO4J_USERNAME, or neo4j. The password comes from NEO4J_PASSWORD or a prompt.")
  @Nullable String user;

  @Option(
      names = "--retry-seconds",
      paramLabel = "S",
      description = "How long a failed transaction is tried again. Default: 30.")
  int retrySeconds = 30;
}
