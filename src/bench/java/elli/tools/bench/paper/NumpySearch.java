package elli.tools.bench.paper;

import elli.neighbors.NearestNeighbors;
import elli.runtime.Job;
import elli.tools.bench.common.PythonScript;
import elli.tools.bench.common.Table;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** Times the neighbour search beside NumPy's blocked float32 product with {@code argpartition}. */
record NumpySearch(String python, Images images, int neighbors) {
  void run(Path folder, PrintWriter out, Job job) {
    List<String> peer = peer(job.threads());
    double peerSeconds = Double.parseDouble(peer.get(0));
    long start = System.nanoTime();
    int entries = NearestNeighbors.graph(images.pixels(), neighbors, job).entryCount();
    double seconds = (System.nanoTime() - start) / 1e9;
    Table table = new Table(folder, "search", out, "search", "seconds", "ratio", "non-zeros");
    table.add(peer.get(2), Table.format(peerSeconds, 1), "1.00", peer.get(1));
    table.add(
        "ELLI, " + job.kernel().name() + " kernel",
        Table.format(seconds, 1),
        Table.format(seconds / peerSeconds, 2),
        entries);
  }

  /** The peer's seconds, non-zeros and name. */
  private List<String> peer(int threads) {
    String shape = images.labels().length + "," + images.pixels()[0].length + "," + neighbors;
    return new PythonScript(python, "/elli/tools/bench/paper/search.py", threads)
        .run(shape, images::writeLevels)
        .get(0);
  }
}
