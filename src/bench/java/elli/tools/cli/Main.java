package elli.tools.cli;

import elli.tools.bench.BenchCommand;
import elli.tools.server.ServeCommand;
import java.io.PrintWriter;
import java.util.List;

/** The entry point of {@code ./elli} in a checkout, which has every command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(Commands.standardOutput(), Commands.standardError(), arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    // Loading the other commands takes longer than clustering a small file.
    boolean clusters = arguments.length > 0 && arguments[0].equals("cluster");
    List<Class<?>> others =
        clusters ? List.of() : List.of(DemoCommand.class, ServeCommand.class, BenchCommand.class);
    return new Commands(others, System.getenv()).run(out, err, arguments);
  }
}
