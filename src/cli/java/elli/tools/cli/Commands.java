package elli.tools.cli;

import elli.config.Spelling;
import elli.runtime.ElliException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command line, and turns its failures into messages and exit codes. */
@Command(
    name = "elli",
    description = "Splits a graph into exactly k clusters, with Neo4j.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nRun 'elli COMMAND --help' for a command's options.")
final class Commands {
  /** A password as an option, or inside an address. */
  private static final Pattern PASSWORD =
      Pattern.compile("(?is)--?pass(word)?(=.*)?|-p.*|(neo4j|bolt)[+a-z]*://.*@.*");

  private static final String OUT_OF_MEMORY =
      "This command's own Java ran out of memory. Give it more, as in ELLI_JAVA_OPTS=-Xmx16g.";

  private final List<Class<?>> others;
  private final Map<String, String> environment;

  /** {@code others} are the commands beside {@code cluster}. */
  Commands(List<Class<?>> others, Map<String, String> environment) {
    this.others = others;
    this.environment = environment;
  }

  int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commands = new CommandLine(this).addSubcommand(ClusterCommand.create(environment));
    others.forEach(commands::addSubcommand);
    offerHelp(commands);
    commands
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Commands::misused)
        .setExecutionExceptionHandler(Commands::failed);
    try {
      if (arguments.length == 0) {
        commands.usage(err);
        return ExitCodes.MISUSED;
      }
      // Before the parser, whose complaints repeat the arguments.
      if (arguments[0].equals("cluster")
          && Stream.of(arguments).anyMatch(PASSWORD.asMatchPredicate())) {
        err.println(
            "elli: other users of this machine can see arguments, so the password is not one. Set"
                + " NEO4J_PASSWORD or wait for the prompt, and name the user with --user.");
        return ExitCodes.MISUSED;
      }
      return commands.execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println("elli: " + OUT_OF_MEMORY);
      return ExitCodes.REFUSED;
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
    command.getSubcommands().values().forEach(Commands::offerHelp);
  }

  private static int misused(ParameterException failure, String[] arguments) {
    CommandLine command = failure.getCommandLine();
    command.getErr().println("elli: " + failure.getMessage());
    if (failure instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      // The parser's own suggestions leave out the options that the help does not list.
      String typed = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
      Spelling.suggestion(typed, command.getCommandSpec().optionsMap().keySet())
          .lines()
          .forEach(line -> command.getErr().println(line.strip().replace("`", "")));
    } else {
      UnmatchedArgumentException.printSuggestions(failure, command.getErr());
    }
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCodes.MISUSED;
  }

  /** A refusal is printed without the layers that Neo4j wraps it in; anything else is a bug. */
  private static int failed(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    if (isShuttingDown()) {
      command.getErr().println("elli: interrupted.");
      return ExitCodes.REFUSED;
    }
    String reason = reason(failure);
    if (failure instanceof FailureAfterWrite) {
      if (reason == null) {
        failure.printStackTrace(command.getErr());
      }
      command.getErr().println("elli: " + Objects.requireNonNullElse(reason, "It failed."));
      command.getErr().println(failure.getMessage());
      return ExitCodes.WRITTEN;
    }
    if (reason == null) {
      throw failure;
    }
    command.getErr().println("elli: " + reason);
    ElliException refusal = ExceptionUtils.throwableOfType(failure, ElliException.class);
    return refusal == null ? ExitCodes.REFUSED : ExitCodes.of(refusal);
  }

  private static @Nullable String reason(Exception failure) {
    ElliException refusal = ExceptionUtils.throwableOfType(failure, ElliException.class);
    if (refusal != null) {
      return ClusterOptions.inOptionTerms(String.valueOf(refusal.getMessage()));
    }
    return ExceptionUtils.indexOfType(failure, OutOfMemoryError.class) < 0 ? null : OUT_OF_MEMORY;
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

  static PrintWriter standardOutput() {
    return writer(FileDescriptor.out);
  }

  static PrintWriter standardError() {
    return writer(FileDescriptor.err);
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
  }
}
