package elli.tools.bench.paper;

import elli.neighbors.NearestNeighbors;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.tools.bench.common.Children;
import elli.tools.bench.common.Table;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.io.IOUtils;

/** Times the neighbour search beside NumPy's blocked float32 product with {@code argpartition}. */
record NumpySearch(String python, Images images, int neighbors) {
  void run(Path folder, PrintWriter out, Job job) {
    String[] peer = peer(job.threads());
    double peerSeconds = Double.parseDouble(peer[0]);
    long start = System.nanoTime();
    int entries = NearestNeighbors.graph(images.pixels(), neighbors, job).entryCount();
    double seconds = (System.nanoTime() - start) / 1e9;
    Table table = new Table(folder, "search", out, "search", "seconds", "ratio", "non-zeros");
    table.add(peer[2], Table.format(peerSeconds, 1), "1.00", peer[1]);
    table.add(
        "ELLI, " + job.kernel().name() + " kernel",
        Table.format(seconds, 1),
        Table.format(seconds / peerSeconds, 2),
        entries);
  }

  /** The peer's seconds, non-zeros and name. */
  private String[] peer(int threads) {
    try {
      String script =
          IOUtils.resourceToString("/elli/tools/bench/paper/search.py", StandardCharsets.UTF_8);
      String shape =
          String.format(
              Locale.ROOT,
              "%d,%d,%d",
              images.labels().length,
              images.pixels()[0].length,
              neighbors);
      ProcessBuilder builder =
          new ProcessBuilder(python, "-c", script, shape)
              .redirectError(ProcessBuilder.Redirect.INHERIT);
      builder.environment().put("OPENBLAS_NUM_THREADS", Integer.toString(threads));
      Process process = Children.start(builder);
      try (OutputStream in = new BufferedOutputStream(process.getOutputStream())) {
        for (float[] image : images.pixels()) {
          for (float level : image) {
            in.write((int) level);
          }
        }
      }
      String line = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      String[] fields = line.strip().split("\t", -1);
      if (fields.length != 3) {
        throw new IOException("it printed no result");
      }
      return fields;
    } catch (IOException e) {
      throw new ElliException(
          "Cannot run NumPy with " + python + ": " + e.getMessage() + ". Set --python.", e);
    }
  }
}
