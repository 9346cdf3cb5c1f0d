package elli.tools.bench.properties;

import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.tools.server.Checkout;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ./elli bench properties}. */
@Command(
    name = "properties",
    description =
        "Measures property graphs under noise, nightly changes and growth, and confidence.")
public final class PropertiesCommand implements Callable<Integer> {
  private static final List<String> PARTS =
      List.of("noise", "nights", "growth", "confidence", "columns");

  /** The smallest graph has a fiftieth of this, and still needs a few members for each cluster. */
  private static final int MIN_MEMBERS = 10_000;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PART",
      description = "Any of noise, nights, growth, confidence and columns. Default: all.")
  private List<String> parts = PARTS;

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "Holds peers.json, typed/ and attributed/. Default: ../shared")
  private Path data = Checkout.HOME.resolve("../shared").normalize();

  @Option(
      names = "--members",
      description = "Customers in growth's largest graph. Default: ${DEFAULT-VALUE}")
  private int members = 1_000_000;

  @Option(names = "--concurrency", description = "Threads. Default: ${DEFAULT-VALUE}")
  private int concurrency = 4;

  @Option(
      names = "--output",
      description = "The folder for tables. Default: .elli/bench/properties.")
  private Path output = Checkout.HOME.resolve(".elli/bench/properties");

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!PARTS.containsAll(parts)) {
      throw new ElliException("The parts are " + PARTS + ", but " + parts + " were asked for.");
    }
    if (members < MIN_MEMBERS) {
      throw new ElliException(
          "--members must be at least " + MIN_MEMBERS + ", but is " + members + ".");
    }
    PrintWriter out = spec.commandLine().getOut();
    try (Job job = Job.of(concurrency);
        Job alone = Job.of(1)) {
      for (String part : parts) {
        switch (part) {
          case "growth" -> Growth.run(members, concurrency, output, out);
          case "confidence" -> new Calibration(output, out, job).run();
          case "columns" -> new Calibration(output, out, alone).time();
          case "noise" -> new PublishedTables(data, output, out, job).noise();
          default -> new PublishedTables(data, output, out, job).nights();
        }
      }
    }
    return 0;
  }
}
