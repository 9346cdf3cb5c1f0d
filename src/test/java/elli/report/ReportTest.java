package elli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import elli.runtime.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportTest {
  @Test
  void drawsAllOfASmallGraph() {
    JsonObject data =
        Pages.data(Pages.html(Pages.chain(1, 4, 6, 5).named(node -> "n" + node), "Chain"));

    assertThat(data.get("drawnNodes").getAsInt()).isEqualTo(15);
    assertThat(data.getAsJsonArray("ends")).hasSize(2 * (5 + 9 + 7 + 2));
    JsonObject largest = data.getAsJsonArray("clusters").get(0).getAsJsonObject();
    assertThat(largest.get("id").getAsString()).isEqualTo("1");
    assertThat(largest.get("conductance").getAsDouble()).isEqualTo(2.0 / 20);
    assertThat(largest.get("links").toString()).isEqualTo("[[1,1.0],[2,1.0]]");
    assertThat(
            data.getAsJsonArray("nodes").get(largest.get("representative").getAsInt()).toString())
        .isEqualTo("[\"n4\",0,5.0,\"Paper\",0]");
  }

  @Test
  void samplesAMillionNodesIntoASmallPageThatKeepsEveryCluster() {
    int[] sizes = new int[150];
    Arrays.fill(sizes, 5);
    sizes[0] = 1_000_000;
    String html = Pages.html(Pages.chain(1, sizes).named(Integer::toString), "Chain");

    JsonObject data = Pages.data(html);
    int drawn = data.get("drawnNodes").getAsInt();
    assertThat(html.length()).isLessThan(1_000_000);
    assertThat(drawn).isBetween(Sample.MAX_NODES, Sample.MAX_NODES + 150);
    assertThat(data.getAsJsonArray("clusters"))
        .hasSize(150)
        .allMatch(cluster -> cluster.getAsJsonObject().get("representative").getAsInt() < drawn);
  }

  @Test
  void thinsADenseGraphToRealEdgesThatReachEveryNode() {
    Pages.Chain chain = Pages.chain(300, 300, 300);
    JsonObject data = Pages.data(Pages.html(chain.named(Integer::toString), "Chain"));

    JsonArray nodes = data.getAsJsonArray("nodes");
    int[] ends =
        data.getAsJsonArray("ends").asList().stream()
            .mapToInt(JsonElement::getAsInt)
            .map(at -> nodes.get(at).getAsJsonArray().get(0).getAsInt())
            .toArray();
    assertThat(ends.length / 2).isBetween(Sample.MAX_EDGES / 2, Sample.MAX_EDGES);
    assertThat(IntStream.of(ends).distinct().count()).isEqualTo(600);
    Graph graph = chain.graph();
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
    JsonObject data =
        Pages.data(Pages.html(Pages.chain(1, sizes).named(Integer::toString), "Chain"));

    assertThat(data.getAsJsonObject("totals").get("clusters").getAsInt()).isEqualTo(5000);
    assertThat(data.getAsJsonArray("clusters")).hasSize(2000);
    assertThat(data.getAsJsonArray("clusters").get(0).getAsJsonObject().get("id").getAsString())
        .isEqualTo("4999");
  }

  @Test
  void carriesAnyNameUnchangedButCutsLongOnes() {
    List<String> names =
        List.of("<!--<script>", "{{d3/LICENSE}} $1 \\ \"", "a\n\0\u2028😀", "😀".repeat(500));
    JsonObject data = Pages.data(Pages.html(Pages.chain(1, 4).named(names::get), "Chain"));

    assertThat(data.getAsJsonArray("nodes"))
        .extracting(node -> node.getAsJsonArray().get(0).getAsString())
        .containsExactlyInAnyOrder(
            names.get(0), names.get(1), names.get(2), "😀".repeat(119) + "…");
  }

  @Test
  void countsTheNodesWithoutAClusterByTheirReason() {
    try (Job job = Job.of(1)) {
      Graph graph = new GraphBuilder(8).add(0, 1).add(1, 2).add(3, 4).add(5, 6).build(job);
      Pages.Chain some = new Pages.Chain(graph, new int[] {0, 0, -1, -1, -1, -1, -1, -1});

      assertThat(Pages.data(Pages.html(some.named(Integer::toString), "Some")).get("leftovers"))
          .hasToString("{\"detached\":4,\"groups\":2,\"isolated\":1,\"linked\":1}");
    }
  }

  @Test
  void findsTheSameMovesWhenTheIdsWereGivenAfresh() {
    JsonObject kept = moves(0, 0, 0, 1, 1, 1, 1, -1);
    JsonObject swapped = moves(1, 1, 1, 0, 0, 0, 0, -1);

    assertThat(kept.get("renumbered").getAsBoolean()).isFalse();
    assertThat(swapped.get("renumbered").getAsBoolean()).isTrue();
    for (JsonObject moves : List.of(kept, swapped)) {
      assertThat(moves.toString())
          .contains(
              "\"moved\":1",
              "\"joined\":1",
              "\"count\":1,\"event\":\"moved\",\"from\":1",
              "\"to\":0");
    }
  }

  @Test
  void twoSmallClustersThatSwappedIdsHaveNotMoved() {
    Pages.Chain chain = Pages.chain(1, 20, 3, 3);
    int[] previous = Arrays.stream(chain.labels()).map(id -> id == 0 ? 0 : 3 - id).toArray();
    Subject subject = chain.subject(node -> Map.of(), List.of(chain.labels()), previous);

    assertThat(Pages.data(Pages.html(subject, "Moves")).get("moves").toString())
        .contains("\"moved\":0");
  }

  private static JsonObject moves(int... previous) {
    Pages.Chain chain = Pages.chain(1, 4, 4);
    Subject subject = chain.subject(node -> Map.of(), List.of(chain.labels()), previous);
    return Pages.data(Pages.html(subject, "Moves")).getAsJsonObject("moves");
  }

  @Test
  void leavesOutALevelThatTheFinerOneDoesNotLieWithin() {
    Pages.Chain chain = Pages.chain(1, 2, 2, 2);
    List<int[]> levels =
        List.of(new int[] {0, 1, 1, 1, 1, 1}, new int[] {0, 0, 0, 0, 1, 1}, chain.labels());

    JsonObject data = Pages.data(Pages.html(chain.subject(n -> Map.of(), levels, null), "Levels"));

    assertThat(data.getAsJsonArray("coarser")).hasSize(1);
    assertThat(data.getAsJsonArray("coarser").get(0).getAsJsonArray()).hasSize(2);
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
    Subject subject = Pages.chain(1, 4, 4).named(Integer::toString);
    try (Job job = Job.of(1, stopped)) {
      assertThatThrownBy(() -> Report.html(subject, Pages.config("Chain"), job, bytes -> {}))
          .isInstanceOf(CancellationException.class);
    }
  }
}
