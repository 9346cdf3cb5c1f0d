package elli.tools.bench.memory;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code ./elli bench memory}. It measures in a JVM of its own, whose collector it chooses. */
@Command(
    name = "memory",
    description =
        "Compares .estimate with the measured peak heap. Fails if an estimate is too low.")
public final class MemoryCommand implements Callable<Integer> {
  @Option(
      names = "--only",
      description = "Runs only the cases that contain a match of this pattern.")
  private String only = "";

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("--add-"))
        .forEach(command::add);
    command.addAll(PeakHeap.JVM_OPTIONS);
    command.addAll(List.of("-Xmx2g", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(MemoryBenchmark.class.getName(), only));
    Process child = new ProcessBuilder(command).inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(child::destroy));
    return child.waitFor();
  }
}
