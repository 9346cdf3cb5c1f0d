package elli.tools.bench.memory;

import elli.tools.bench.common.Children;
import elli.tools.bench.common.PeakHeap;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code ./elli bench memory}. It measures in a JVM of its own, whose collector it chooses. */
@Command(
    name = "memory",
    description =
        "Compares .estimate with the measured peak heap. Fails if one is below it or, where it can"
            + " be tight, over twice it.")
public final class MemoryCommand implements Callable<Integer> {
  @Option(
      names = "--only",
      description = "Runs only the cases that contain a match of this pattern.")
  private String only = "";

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<String> options = new ArrayList<>(PeakHeap.JVM_OPTIONS);
    options.add("-Xmx2g");
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("--add-"))
        .forEach(options::add);
    List<String> command = Children.java(options, MemoryBenchmark.class.getName(), only);
    return Children.start(new ProcessBuilder(command).inheritIO()).waitFor();
  }
}
