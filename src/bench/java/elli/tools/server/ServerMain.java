package elli.tools.server;

import java.io.IOException;
import java.io.OutputStream;

/**
 * The main class of a server process. It runs Neo4j until standard input ends, which it does even
 * when the parent is killed outright. Its class file is copied out alone, so it uses nothing else
 * of this project.
 */
public final class ServerMain {
  private ServerMain() {}

  /** Takes the arguments of Neo4j's own main class. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    Thread watcher = new Thread(ServerMain::exitWithParent, "parent-watcher");
    watcher.setDaemon(true);
    watcher.start();
    entryPoint().getMethod("main", String[].class).invoke(null, (Object) arguments);
  }

  private static Class<?> entryPoint() throws ClassNotFoundException {
    try {
      return Class.forName("org.neo4j.server.Neo4jCommunity");
    } catch (ClassNotFoundException olderRelease) {
      return Class.forName("org.neo4j.server.CommunityEntryPoint");
    }
  }

  @SuppressWarnings("SystemExitOutsideMain") // Neo4j shuts down in a hook.
  private static void exitWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      System.err.println("Lost the parent process: " + e.getMessage());
    }
    System.exit(0);
  }
}
