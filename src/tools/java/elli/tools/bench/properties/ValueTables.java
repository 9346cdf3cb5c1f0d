package elli.tools.bench.properties;

import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import elli.tools.bench.corpus.LabelledSet;
import elli.tools.bench.corpus.StoredSet.Extra;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The mean AMI on the corpus's tables, texts and signed graphs. */
record ValueTables(Path data, Job job) {
  void print(Path output, PrintWriter out) throws IOException {
    Table table = new Table(output, "values", out, "family", "added column", "k given", "auto");
    for (String family : List.of("tables", "texts", "signed")) {
      for (Extra extra : family.equals("tables") ? List.of(Extra.values()) : List.of(Extra.NONE)) {
        List<LabelledSet> sets = sets(family, extra);
        table.add(family, extra, mean(sets, true), extra == Extra.NONE ? mean(sets, false) : "");
      }
    }
  }

  private List<LabelledSet> sets(String family, Extra extra) throws IOException {
    try (Stream<Path> folders = Files.list(data.resolve("corpus").resolve(family))) {
      return folders.sorted().map(folder -> LabelledSet.ofStored(folder, extra, job)).toList();
    }
  }

  private String mean(List<LabelledSet> sets, boolean isKGiven) {
    return Table.format(
        sets.stream().mapToDouble(set -> ami(set, isKGiven)).average().orElse(0), 3);
  }

  private double ami(LabelledSet set, boolean isKGiven) {
    Options.Builder options =
        isKGiven ? Options.clusters(set.truth().classCount()) : Options.auto();
    Clustering result = Elli.clusterMembers(set::input, options.build(), job);
    int[] labels =
        IntStream.range(0, result.nodeCount())
            .map(
                node -> {
                  Cluster cluster = result.clusterOf(node);
                  return cluster == null ? -1 : (int) cluster.id();
                })
            .toArray();
    return set.truth().ami(labels, job);
  }
}
