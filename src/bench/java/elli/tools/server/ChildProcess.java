package elli.tools.server;

import elli.runtime.ElliException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** A process that prints to a file, and that ends when it is closed or this JVM exits. */
final class ChildProcess implements AutoCloseable {
  /** Time for a server to checkpoint a large store before it is killed. */
  private static final Duration GRACE = Duration.ofMinutes(2);

  private static final int LINES_IN_AN_ERROR = 25;
  private static final Set<ChildProcess> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(ChildProcess::close)));
  }

  private final Process process;
  private final Path log;

  private ChildProcess(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  static ChildProcess start(List<String> command, Path folder, Path log) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectErrorStream(true).redirectOutput(log.toFile());
    ChildProcess child = new ChildProcess(builder.start(), log);
    RUNNING.add(child);
    return child;
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  /** Waits for the process to end, and returns its exit status. */
  int waitFor() {
    endsWithin(Duration.ofMillis(Long.MAX_VALUE));
    return process.exitValue();
  }

  boolean endsWithin(Duration time) {
    try {
      return process.waitFor(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      kill();
      Thread.currentThread().interrupt();
      throw new ElliException("Interrupted while waiting for process " + process.pid() + ".", e);
    }
  }

  String output() {
    try {
      // Not readString, which rejects a character that is only half written.
      return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The end of the output, without stack frames. */
  String lastOutput() {
    List<String> lines = output().lines().filter(line -> !line.startsWith("\t")).toList();
    return String.join(
        "\n", lines.subList(Math.max(0, lines.size() - LINES_IN_AN_ERROR), lines.size()));
  }

  /** Ends the process at once, giving it no chance to clean up. */
  void kill() {
    process.destroyForcibly().onExit().join();
    RUNNING.remove(this);
  }

  /** Asks the process to end, and kills it if it does not. */
  @Override
  public void close() {
    process.destroy();
    endsWithin(GRACE);
    kill();
  }
}
