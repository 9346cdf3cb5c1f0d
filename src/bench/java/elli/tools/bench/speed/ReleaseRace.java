package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.runtime.ElliException;
import elli.tools.bench.common.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The default against that of an earlier release, on the graphs of {@link FastRace}. */
record ReleaseRace(Contenders contenders, Path graphs, Path folder, PrintWriter out) {
  void run(@Nullable Path jar) throws IOException {
    if (jar == null) {
      out.println("Left out the part 'release', which needs --earlier-jar.");
      return;
    }
    if (!Files.isRegularFile(jar)) {
      throw new ElliException("--earlier-jar names " + jar + ", which is not a file.");
    }
    List<String> jvm = ArpackRace.simd();
    jvm.addAll(List.of("-Xms6g", "-Xmx6g"));
    Table table =
        new Table(folder, "release", out, "graph", "k", "earlier (s)", "now (s)", "share");
    double logs = 0;
    for (FastRace.Row row : FastRace.ROWS) {
      Path file = row.workload().file(folder, graphs);
      double earlier = contenders.release(jar, jvm, file, row.k()).seconds();
      double now = contenders.elli(jvm, Runner.Mode.FILE_DEFAULT, file, row.k()).seconds();
      logs += Math.log(now / earlier);
      table.add(
          row.workload().title(),
          row.k(),
          format(earlier, 2),
          format(now, 2),
          format(now / earlier, 2));
    }
    table.add("geometric mean", "", "", "", format(Math.exp(logs / FastRace.ROWS.size()), 2));
  }
}
