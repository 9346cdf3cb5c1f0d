package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.TestDatabase;
import elli.tools.cli.BothWays.Found;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Databases with several relationship types, from Cypher and over Bolt. */
class TypedCasesTest {
  private final TestDatabase database = TestDatabase.empty();
  private final BothWays both = new BothWays(database);

  private List<Map<String, Object>> contributions(String keys) {
    return database.query(
        "CALL elli.stats({%s}) YIELD contributions UNWIND contributions AS c".formatted(keys)
            + " RETURN c.name AS name, c.kind AS kind, c.count AS count, c.share AS share");
  }

  @Test
  void aDenseRandomTypeDrownsNothingUnlessTheTypesAreAddedUp() throws IOException {
    both.script("dense-type-drowns.cypher", 3);

    for (Found found : List.of(both.cluster("k", 3), both.cluster())) {
      assertThat(found.mixes()).containsExactlyInAnyOrder("ash", "elm", "oak");
      assertThat(found.warnings()).isEqualTo("[]");
    }
    assertThat(contributions("k: 3"))
        .containsExactly(
            Map.of("name", "WORKS_WITH", "kind", "relationship", "count", 209L, "share", 1.0),
            Map.of("name", "SAW", "kind", "relationship", "count", 821L, "share", 0.0));
    assertThat(both.cluster("k", 3, "separateTypes", false).mixes()).allMatch(m -> m.contains("+"));
    String balanced = "k: 3, relationshipWeightProperty: {SAW: 2}";
    assertThat(contributions(balanced).get(0)).containsEntry("name", "SAW");
    assertThat(contributions(balanced + ", separateTypes: true").get(1))
        .containsEntry("share", 0.0);
    assertThat(database.error("CALL elli.stats({objective: 'paper', separateTypes: true})"))
        .contains("`separateTypes` needs `objective` 'communities'");
  }

  @Test
  void whatRaisesAGeneAndWhatLowersItAreTwoClusters() throws IOException {
    both.script("opposite-types.cypher", 4);

    for (Object k : List.of(4, "auto")) {
      assertThat(both.cluster("k", k, "nodeLabels", "Pill", "through", "Locus").mixes())
          .containsExactlyInAnyOrder("upa", "upb", "downa", "downb");
    }
  }

  @Test
  void featuresAndTextsHaveTheirShares() {
    database.query(
        """
        UNWIND range(0, 89) AS i CREATE (:Row {plan: ['a', 'b', 'c'][i % 3], luck: i * 37 % 11,
          note: ['late parcel', 'wrong invoice', 'lost password'][i % 3]})
        """);

    List<Map<String, Object>> found =
        contributions("k: 3, featureProperties: ['luck', 'plan'], textProperties: 'note'");

    assertThat(found.stream().map(each -> each.get("kind") + " " + each.get("name")))
        .containsExactly("text note", "feature plan", "feature luck");
    assertThat(found).allMatch(each -> each.get("count").equals(90L));
    assertThat((double) found.get(2).get("share")).isLessThan(0.01);
  }

  @Test
  void drugsFollowTheirPublishedClasses() {
    TestDatabase drugs = TestDatabase.with("drugs");
    String keys = "nodeLabels: 'Drug', through: '*'";
    drugs.query("CALL elli.write({k: 14, writeProperty: 'group', %s})".formatted(keys));

    Map<String, Object> scores =
        drugs.row(
            "CALL elli.evaluate({communityProperty: 'group', truthProperty: 'atc', %s})"
                .formatted(keys));

    // With the types added up it is at most 0.42.
    assertThat((double) scores.get("nmi")).isGreaterThan(0.44);
  }
}
