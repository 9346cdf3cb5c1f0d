package elli.tools.bench.speed;

import elli.graph.Graph;
import elli.runtime.Job;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;

/**
 * A graph without loops as every contender reads it: the node count, the entry count, and the
 * offsets, targets and weights of its rows, all big-endian.
 */
final class GraphFile {
  private GraphFile() {}

  static void write(Graph graph, Path file) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
      out.writeInt(graph.nodeCount());
      out.writeInt(graph.entryCount());
      for (int offset : graph.offsets()) {
        out.writeInt(offset);
      }
      for (int entry = 0; entry < graph.entryCount(); entry++) {
        out.writeInt(graph.targets()[entry]);
      }
      for (int entry = 0; entry < graph.entryCount(); entry++) {
        out.writeDouble(graph.weight(entry));
      }
    }
    Files.move(partial, file, StandardCopyOption.REPLACE_EXISTING);
  }

  static Graph read(Path file, Job job) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      int nodes = bytes.getInt();
      int[] offsets = new int[nodes + 1];
      int[] targets = new int[bytes.getInt()];
      double[] weights = new double[targets.length];
      bytes.asIntBuffer().get(offsets).get(targets);
      bytes.position(bytes.position() + Integer.BYTES * (offsets.length + targets.length));
      bytes.asDoubleBuffer().get(weights);
      boolean unit = Arrays.stream(weights).allMatch(weight -> weight == 1);
      return new Graph(offsets, targets, unit ? null : weights, new double[nodes], job);
    }
  }
}
