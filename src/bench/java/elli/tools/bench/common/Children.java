package elli.tools.bench.common;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the processes that a benchmark measures. */
public final class Children {
  private Children() {}

  /** The command that runs a class of this class path on this Java. */
  public static List<String> java(List<String> jvmOptions, String... mainAndArguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(mainAndArguments));
    return command;
  }

  /** Starts a process that ends with this JVM at the latest. */
  public static Process start(ProcessBuilder builder) throws IOException {
    // These pin OpenBLAS to an older kernel, which would slow the peers.
    builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    Process process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    return process;
  }
}
