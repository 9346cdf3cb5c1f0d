package elli.tools.cli;

import elli.runtime.ElliException;
import elli.tools.bench.BenchCommand;
import elli.tools.edgelist.FileException;
import elli.tools.server.ServeCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.apache.commons.lang3.exception.ExceptionUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code ./elli}: its commands, and how failures become exit codes. */
@Command(
    name = "elli",
    description = "Splits a graph into exactly k clusters, with Neo4j.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {DemoCommand.class, ClusterCommand.class, ServeCommand.class, BenchCommand.class},
    footer = "%nRun 'elli COMMAND --help' for a command's options.")
public final class Main {
  static final int REFUSED = 1;
  static final int BAD_FILE = 3;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commands = new CommandLine(new Main());
    offerHelp(commands);
    commands
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Main::misused)
        .setExecutionExceptionHandler(Main::failed);
    try {
      if (arguments.length == 0) {
        commands.usage(err);
        return CommandLine.ExitCode.USAGE;
      }
      return commands.execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println("elli: Java ran out of memory. Give it more, as in ELLI_JAVA_OPTS=-Xmx16g.");
      return REFUSED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static void offerHelp(CommandLine command) {
    if (command.getCommandSpec().findOption("--help") == null) {
      command
          .getCommandSpec()
          .addOption(
              OptionSpec.builder("-h", "--help")
                  .usageHelp(true)
                  .description("Show this help.")
                  .build());
    }
    command.getSubcommands().values().forEach(Main::offerHelp);
  }

  private static int misused(ParameterException failure, String[] arguments) {
    CommandLine command = failure.getCommandLine();
    command.getErr().println("elli: " + failure.getMessage());
    UnmatchedArgumentException.printSuggestions(failure, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return CommandLine.ExitCode.USAGE;
  }

  /** A refusal is printed without the layers that Neo4j wraps it in; anything else is a bug. */
  private static int failed(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    if (isShuttingDown()) {
      command.getErr().println("elli: interrupted.");
      return REFUSED;
    }
    ElliException refusal = ExceptionUtils.throwableOfType(failure, ElliException.class);
    if (refusal == null) {
      throw failure;
    }
    command.getErr().println("elli: " + refusal.getMessage());
    return refusal instanceof FileException ? BAD_FILE : REFUSED;
  }

  /** After Ctrl-C the database closes under the running command, which then fails. */
  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
  }
}
