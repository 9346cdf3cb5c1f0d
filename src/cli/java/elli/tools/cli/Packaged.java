package elli.tools.cli;

import java.io.PrintWriter;
import java.util.List;

/** The entry point of {@code elli-cli.zip}, which holds no Neo4j server and so only clusters. */
public final class Packaged {
  private Packaged() {}

  public static void main(String[] arguments) {
    PrintWriter err = Commands.standardError();
    // When the heap is full, any thread may fail. The command's own says so, in plain words.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          if (!(failure instanceof OutOfMemoryError)) {
            failure.printStackTrace(err);
          }
        });
    if (arguments.length > 0 && List.of("demo", "serve", "bench").contains(arguments[0])) {
      err.println(
          "elli: "
              + arguments[0]
              + " starts a Neo4j, and runs only from a checkout of ELLI's source.");
      System.exit(ExitCodes.MISUSED);
    }
    System.exit(
        new Commands(List.of(), System.getenv()).run(Commands.standardOutput(), err, arguments));
  }
}
