package elli.tools.bench.common;

import elli.runtime.ElliException;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.io.IOUtils;

/** A peer's script among the resources, which reads its data from standard input. */
public record PythonScript(String python, String resource, int threads) {
  /** Writes the script's input. */
  @FunctionalInterface
  public interface Input {
    void write(DataOutputStream in) throws IOException;
  }

  /** Runs it to its end, and returns the tab-separated fields of each line that it printed. */
  public List<List<String>> run(String argument, Input input) {
    try {
      String script = IOUtils.resourceToString(resource, StandardCharsets.UTF_8);
      ProcessBuilder builder =
          new ProcessBuilder(python, "-c", script, argument)
              .redirectError(ProcessBuilder.Redirect.INHERIT);
      builder.environment().put("OPENBLAS_NUM_THREADS", Integer.toString(threads));
      Process process = Children.start(builder);
      try (DataOutputStream in =
          new DataOutputStream(new BufferedOutputStream(process.getOutputStream()))) {
        input.write(in);
      }
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0 || output.isBlank()) {
        throw new IOException("it failed");
      }
      return output.lines().map(line -> List.of(line.split("\t", -1))).toList();
    } catch (IOException e) {
      throw new ElliException(
          "Cannot run the peer with " + python + ": " + e.getMessage() + ". Set --python.", e);
    }
  }
}
