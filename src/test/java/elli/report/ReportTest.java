package elli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import elli.runtime.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class ReportTest {
  @Test
  void showsTheLargestOfVeryManyClustersAndCountsThemAll() {
    int[] sizes = new int[Roster.MAX_CLUSTERS + 5];
    Arrays.fill(sizes, 1);
    sizes[sizes.length - 1] = 3;
    JsonObject data =
        Pages.data(Pages.html(Pages.chain(1, sizes).named(Integer::toString), "Chain"));

    assertThat(data.getAsJsonObject("totals").get("clusters").getAsInt()).isEqualTo(sizes.length);
    assertThat(data.getAsJsonArray("clusters")).hasSize(Roster.MAX_CLUSTERS);
    assertThat(data.getAsJsonArray("clusters").get(0).getAsJsonObject().get("id").getAsInt())
        .isEqualTo(sizes.length - 1);
  }

  @Test
  void onlyTheLongestListsAreCut() {
    assertThat(Quota.of(new int[] {100, 3, 40, 5}, 148)).isEqualTo(Integer.MAX_VALUE);
    assertThat(Quota.of(new int[] {100, 3, 40, 5}, 147)).isEqualTo(99);
    assertThat(Quota.of(new int[] {100, 3, 40, 5}, 29)).isEqualTo(10);
    assertThat(Quota.of(new int[] {2, 2, 2}, 2)).isEqualTo(1);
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

    assertThat(kept.get("otherId").getAsInt()).isEqualTo(1);
    assertThat(swapped.get("otherId").getAsInt()).isEqualTo(6);
    for (JsonObject moves : List.of(kept, swapped)) {
      assertThat(moves.toString())
          .contains(
              "\"moved\":1",
              "\"joined\":1",
              "\"count\":1,\"event\":\"moved\"",
              "\"stays\":false,\"to\":0");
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
      assertThatThrownBy(() -> Report.html(subject, Pages.config(Map.of()), job, bytes -> {}))
          .isInstanceOf(CancellationException.class);
    }
  }
}
