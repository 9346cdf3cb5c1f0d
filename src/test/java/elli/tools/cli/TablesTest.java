package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TablesTest {
  @Test
  void printsOnlyTheLargestOfThousandsOfClusters() {
    List<Findings.Cluster> clusters =
        LongStream.range(0, 2500)
            .mapToObj(id -> new Findings.Cluster(id, 2 + id, 0, "node" + id + ".", ""))
            .toList();
    StringWriter text = new StringWriter();

    Tables.printClusters(
        new PrintWriter(text), new Findings(clusters, List.of(), List.of(), 0, 0, List.of(), ""));

    assertThat(text.toString())
        .contains("node500.", "node2499.", "the largest 2,000 of 2,500 clusters")
        .doesNotContain("node499.");
  }
}
