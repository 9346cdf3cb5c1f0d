package elli.tools.data;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.tools.reader.FileGraph;
import elli.tools.reader.GraphReader;
import elli.tools.reader.ReadOptions;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Graphs without weights in METIS's format: a header, then each node's neighbours, from 1. */
public final class MetisGraph {
  private static final Path EXAMPLES = Path.of("/usr/share/doc/libmetis-dev/examples/graphs");

  private MetisGraph() {}

  /** One of the meshes that come with METIS. */
  public static Graph example(String name, Job job) throws IOException {
    Path file = EXAMPLES.resolve(name + ".graph");
    if (!Files.exists(file)) {
      throw new ElliException(file + " is missing. Install Debian's libmetis-doc.");
    }
    FileGraph mesh = GraphReader.read(List.of(file), new ReadOptions());
    GraphBuilder builder = new GraphBuilder(mesh.names().size());
    for (int edge = 0; edge < mesh.edgeCount(); edge++) {
      builder.add(mesh.sources()[edge], mesh.targets()[edge]);
    }
    return builder.build(job);
  }

  public static void write(Graph graph, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(graph.nodeCount() + " " + graph.entryCount() / 2 + "\n");
      for (int node = 0; node < graph.nodeCount(); node++) {
        for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
          out.write(graph.targets()[entry] + 1 + " ");
        }
        out.write("\n");
      }
    }
  }
}
