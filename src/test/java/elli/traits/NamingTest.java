package elli.traits;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.quality.Scores;
import elli.runtime.Job;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamingTest {
  private final ListedNodeData data = new ListedNodeData();
  private final Naming naming = new Naming();
  private TraitKeys keys = new TraitKeys(Set.of("*"), Set.of("*"), Set.of());
  private int members;

  private void add(int count, IntFunction<Map<String, Object>> properties) {
    IntStream.range(0, count).forEach(i -> data.add(List.of("N"), properties.apply(i)));
    members += count;
  }

  /** The names of the next level. A cluster's representative is its first member. */
  private List<String> names(IntUnaryOperator clusterOf) {
    int[] of = IntStream.range(0, members).map(clusterOf).toArray();
    int[] first = IntStream.range(0, members).filter(i -> i == 0 || of[i] != of[i - 1]).toArray();
    try (Job job = Job.of(1)) {
      Graph graph = new GraphBuilder(members).build(job);
      return new Profiler(graph, members, data, keys, new CaptionKeys(List.of()), job, bytes -> {})
              .profiles(new Membership(of, Scores.of(graph, of, first.length, job), first), naming)
              .stream()
              .map(Profile::name)
              .toList();
    }
  }

  @Test
  void aTraitOfAMinorityIsNoName() {
    add(100, i -> Map.of("continent", "Asia", "country", i < 30 ? "India" : "land " + i));
    add(100, i -> Map.of("country", i < 40 ? "Peru" : i < 80 ? "Chile" : "state " + i));
    add(100, i -> Map.of("country", i < 45 ? "Mali" : "realm " + i));

    assertThat(names(i -> i / 100)).containsExactly("Asia", "Chile or Peru", "Around N 200");
  }

  @Test
  void twoTraitsThatMostHaveAreNotJoinedIfMostLackOne() {
    add(
        100,
        i ->
            Map.of(
                "tags",
                i < 42 ? List.of("jazz") : i < 60 ? List.of("jazz", "folk") : List.of("folk")));
    add(300, i -> Map.of("tags", List.of(i % 2 == 0 ? "rock" : i % 4 == 1 ? "jazz" : "folk")));

    assertThat(names(i -> Math.min(1, i / 100)).get(0))
        .doesNotContain("jazz · folk", "folk · jazz");
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 5000})
  void aNameThatFitsMoreNodesElsewhereSaysWhichPartItIs(int size) {
    add(
        size,
        i -> Map.of("name", i == 0 ? "Bethel" : "n" + i, "country", "US", "continent", "America"));
    add(3 * size, i -> Map.of("country", i % 3 < 2 ? "US" : "MX", "continent", "America"));
    add(20 * size, i -> Map.of("country", "c" + i % 50, "continent", "Europe"));

    assertThat(names(i -> i < size ? 0 : i < 4 * size ? 1 : 2))
        .containsExactly("country US · around Bethel", "America", "Europe");
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 5000})
  void whatWasClusteredOnGoesBeforeWhatFollowsFromIt(int size) {
    keys = keys.clusteredOn(List.of("months", "bill"), List.of());
    add(
        4 * size,
        i -> {
          long months = i / size % 2 * 40 + i % 10;
          long bill = i / size / 2 * 50 + i % 7;
          return Map.of(
              "months",
              months,
              "bill",
              bill,
              "total",
              1000 * bill + months,
              "tier",
              "tier " + i / size);
        });

    assertThat(names(i -> i / size))
        .containsExactly(
            "bill 0 to 6 · months 0 to 9",
            "bill 0 to 6 · months 40 to 49",
            "bill 50 to 56 · months 0 to 9",
            "bill 50 to 56 · months 40 to 49");
  }

  @Test
  void aNameSaysNothingTwice() {
    add(50, i -> Map.of("area", "Georgia (Country:GE)", "land", "Georgia"));
    add(50, i -> Map.of("area", "Peru", "land", "Peru"));

    assertThat(names(i -> i / 50)).containsExactly("Georgia", "Peru");
  }

  @Test
  void aTextGivesItsTellingWordsAndNoFillers() {
    keys = keys.clusteredOn(List.of(), List.of("body"));
    add(100, i -> Map.of("body", "why is there a " + (i < 45 ? "fee" : i < 90 ? "charge" : "sum")));
    add(100, i -> Map.of("body", i < 80 ? "wo ist die Karte" : "wo ist die PIN"));
    add(100, i -> Map.of("body", i < 50 ? "wo ist die Bank" : "eine Bank"));

    assertThat(names(i -> i / 100)).containsExactly("charge or fee", "karte or pin", "bank");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[{\"depth\": 0}]", "{a: 1}", "<p>text</p>", "build 3fa9c2e", "[1, 2]"})
  void machineTextIsNoName(String text) {
    add(50, i -> Map.of("meta", text, "team", i < 40 ? "Sales" : "Legal"));
    add(50, i -> Map.of());

    assertThat(names(i -> i / 50).get(0)).startsWith("Sales").doesNotContain(text);
  }

  @Test
  void longValuesKeepThePartThatDiffers() {
    String start = "The department of very long names in ";
    List<String> values =
        List.of(
            "com.examplecorp.platform.backoffice.services.billing",
            "com.examplecorp.platform.backoffice.services.shipping",
            start + "Lisbon, which is in charge of all others",
            start + "Madrid, which is in charge of all others");
    add(200, i -> Map.of("unit", values.get(i / 50)));

    assertThat(names(i -> i / 50))
        .zipSatisfy(
            List.of("billing", "shipping", "Lisbon", "Madrid"),
            (name, part) -> assertThat(name).contains(part).hasSizeLessThanOrEqualTo(40));
  }

  @Test
  void noTwoClustersShareANameOnAnyLevel() {
    add(120, i -> Map.of("name", "Smith", "land", i < 80 ? "Peru" : "Mali"));

    assertThat(names(i -> i / 80)).containsExactly("Peru", "Mali");
    assertThat(names(i -> i < 60 ? 0 : i < 80 ? 1 : 2))
        .containsExactly("Peru · around Smith", "Peru · around Smith (2)", "Mali (level 1)");
    assertThat(names(i -> i / 2)).doesNotHaveDuplicates();
  }
}
