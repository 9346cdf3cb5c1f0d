package elli.tools.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine;

/** Reads text as the command line would read a file, and shows the result. */
final class Reading {
  private Reading() {}

  static FileGraph read(String text, String... options) {
    return read(text.getBytes(UTF_8), options);
  }

  static FileGraph read(byte[] bytes, String... options) {
    return readAs("edges.csv", bytes, options);
  }

  static FileGraph readAs(String name, byte[] bytes, String... options) {
    ReadOptions parsed = new ReadOptions();
    if (options.length > 0) {
      new CommandLine(parsed).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(options);
    }
    return GraphReader.read(new ByteArrayInputStream(bytes), name, parsed);
  }

  /** Each edge as "Ann|Bob", or as "Ann|Bob|1.5". */
  static List<String> edges(FileGraph list) {
    double[] weights = list.weights();
    return IntStream.range(0, list.edgeCount())
        .mapToObj(
            i ->
                list.names().get(list.sources()[i])
                    + "|"
                    + list.names().get(list.targets()[i])
                    + (weights == null ? "" : "|" + weights[i]))
        .toList();
  }
}
