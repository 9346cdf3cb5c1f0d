package elli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import elli.graph.Graph;
import elli.runtime.Job;
import elli.runtime.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportTest {
  @Test
  void drawsAllOfASmallGraph() {
    JsonObject data = Pages.data(Pages.html(Pages.chain(1, 4, 6, 5), "", node -> "n" + node));

    assertThat(data.get("drawnNodes").getAsInt()).isEqualTo(15);
    assertThat(data.getAsJsonArray("ends")).hasSize(2 * (5 + 9 + 7 + 2));
    JsonObject largest = data.getAsJsonArray("clusters").get(0).getAsJsonObject();
    assertThat(largest.get("id").getAsString()).isEqualTo("1");
    assertThat(largest.get("conductance").getAsDouble()).isEqualTo(2.0 / 20);
    assertThat(largest.get("links").toString()).isEqualTo("[[1,1.0],[2,1.0]]");
    assertThat(
            data.getAsJsonArray("nodes").get(largest.get("representative").getAsInt()).toString())
        .isEqualTo("[\"n4\",0,5.0]");
  }

  @Test
  void samplesAMillionNodesIntoASmallPageThatKeepsEveryCluster() {
    int[] sizes = new int[150];
    Arrays.fill(sizes, 5);
    sizes[0] = 1_000_000;
    String html = Pages.html(Pages.chain(1, sizes), "", Integer::toString);

    JsonObject data = Pages.data(html);
    int drawn = data.get("drawnNodes").getAsInt();
    assertThat(html.length()).isLessThan(1_000_000);
    assertThat(drawn).isBetween(Sample.MAX_NODES - 1, Sample.MAX_NODES);
    assertThat(data.getAsJsonArray("clusters"))
        .hasSize(150)
        .allMatch(cluster -> cluster.getAsJsonObject().get("representative").getAsInt() < drawn);
  }

  @Test
  void thinsADenseGraphToRealEdgesThatReachEveryNode() {
    Communities communities = Pages.chain(300, 300, 300);
    JsonObject data = Pages.data(Pages.html(communities, "", Integer::toString));

    JsonArray nodes = data.getAsJsonArray("nodes");
    int[] ends =
        data.getAsJsonArray("ends").asList().stream()
            .mapToInt(JsonElement::getAsInt)
            .map(at -> nodes.get(at).getAsJsonArray().get(0).getAsInt())
            .toArray();
    assertThat(ends.length / 2).isBetween(Sample.MAX_EDGES / 2, Sample.MAX_EDGES);
    assertThat(IntStream.of(ends).distinct().count()).isEqualTo(600);
    Graph graph = communities.graph();
    for (int i = 0; i < ends.length; i += 2) {
      assertThat(
              Arrays.binarySearch(
                  graph.targets(),
                  graph.offsets()[ends[i]],
                  graph.offsets()[ends[i] + 1],
                  ends[i + 1]))
          .isNotNegative();
    }
  }

  @Test
  void showsTheLargestOfVeryManyClustersAndCountsThemAll() {
    int[] sizes = new int[5000];
    Arrays.fill(sizes, 2);
    sizes[4999] = 3;
    JsonObject data = Pages.data(Pages.html(Pages.chain(1, sizes), "", Integer::toString));

    assertThat(data.getAsJsonObject("totals").get("clusters").getAsInt()).isEqualTo(5000);
    assertThat(data.getAsJsonArray("clusters")).hasSize(2000);
    assertThat(data.getAsJsonArray("clusters").get(0).getAsJsonObject().get("id").getAsString())
        .isEqualTo("4999");
  }

  @Test
  void carriesAnyNameUnchangedButCutsLongOnes() {
    List<String> names =
        List.of("<!--<script>", "{{d3/LICENSE}} $1 \\ \"", "a\n\0\u2028😀", "😀".repeat(500));
    JsonObject data = Pages.data(Pages.html(Pages.chain(1, 4), "", names::get));

    assertThat(data.getAsJsonArray("nodes"))
        .extracting(node -> node.getAsJsonArray().get(0).getAsString())
        .containsExactlyInAnyOrder(
            names.get(0), names.get(1), names.get(2), "😀".repeat(119) + "…");
  }

  @Test
  void stopsWhenAsked() {
    Monitor stopped =
        new Monitor() {
          @Override
          public void checkStop() {
            throw new CancellationException();
          }
        };
    Report report = new Report("", new MemberQuery(List.of(), "topic"), 0, Integer::toString);
    try (Job job = Job.of(1, stopped)) {
      assertThatThrownBy(() -> report.html(Pages.chain(1, 4, 4), job, bytes -> {}))
          .isInstanceOf(CancellationException.class);
    }
  }
}
