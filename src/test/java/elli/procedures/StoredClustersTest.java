package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.config.Config;
import elli.config.Keys;
import elli.source.StoredClusters;
import elli.source.ValueGroups;
import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What evaluate takes a stored property to mean. */
class StoredClustersTest {
  private static Calls ring;

  @BeforeAll
  static void store() {
    TestDatabase database = TestDatabase.get();
    ring = new Calls(database, database.store(Graphs.ringOfCliques(4, 5)));
    database.query(
        """
        MATCH (n:%s) WITH n, n.index / 5 AS clique
        SET n.id = clique, n.half = clique / 2, n.path = [clique / 2, clique],
          n.area = clique, n.areaPath = [clique / 2, clique],
          n.moved = CASE n.index WHEN 0 THEN 3 ELSE clique END, n.movedPath = [clique / 2, clique],
          n.movedHalf = CASE n.index WHEN 0 THEN 1 ELSE clique / 2 END,
          n.split = CASE n.index WHEN 0 THEN 9 ELSE clique END, n.splitPath = [clique / 2, clique],
          n.missing = CASE clique WHEN 3 THEN -9223372036854775808 ELSE clique END,
          n.grid = [clique / 2, clique %% 2], n.none = -1,
          n.gapped = CASE clique WHEN 3 THEN null ELSE clique END,
          n.marked = CASE clique WHEN 3 THEN -1 ELSE clique END,
          n.markedPath = CASE clique WHEN 3 THEN [-1, -1] ELSE [0, clique] END
        """
            .formatted(ring.label()));
  }

  @Test
  void minusOneIsNoCluster() {
    assertThat(scores("marked", null))
        .containsEntry("unassignedCount", 5L)
        .isEqualTo(scores("gapped", null))
        .isEqualTo(scores("missing", null))
        .isEqualTo(scores("markedPath", null));
    assertThat(ring.error("elli.evaluate", "communityProperty", "none")).contains("no cluster");
  }

  @Test
  void minusOneIsAClassLikeAnyOther() {
    assertThat(ring.row("elli.evaluate", "communityProperty", "half", "truthProperty", "marked"))
        .containsEntry("accuracy", 0.5);
  }

  @Test
  void aPathGivesTheLevelAskedForOrElseTheFinest() {
    assertThat(scores("path", 0)).isEqualTo(scores("half", null));
    assertThat(scores("path", 1)).isEqualTo(scores("id", null));
    assertThat(scores("path", null)).isEqualTo(scores("id", null));
  }

  @Test
  void aLevelOfAnIdComesFromThePathBesideIt() {
    assertThat(scores("area", 0)).isEqualTo(scores("half", null));
    assertThat(scores("area", 1)).isEqualTo(scores("id", null));
    assertThat(ring.error("elli.evaluate", "communityProperty", "area", "level", 2))
        .contains("`areaPath`", "from 0 to 1");
  }

  @Test
  void aNodeMovedByHandHasThePathOfItsNewCluster() {
    assertThat(scores("moved", 0)).isEqualTo(scores("movedHalf", null));
    assertThat(ring.error("elli.evaluate", "communityProperty", "split", "level", 0))
        .contains("no path there ends in 9");
  }

  @Test
  void listsThatAreNoPathsAreValuesLikeAnyOther() {
    assertThat(scores("grid", null)).isEqualTo(scores("id", null));
  }

  @Test
  void theLevelsOfAPathRunFromTheCoarsestToTheOneAskedFor() {
    Config config = Config.parse(Map.of("communityProperty", "path"), Keys.COMMUNITIES);
    List<Object> paths = List.of(List.of(7L, 0L, 5L), List.of(7L, 1L, 4L), List.of(7L, 1L, 3L));
    ValueGroups groups = new ValueGroups(new int[] {0, 1, -1, 2}, paths);

    List<ValueGroups> levels =
        StoredClusters.levels(groups, config, Keys.COMMUNITY_PROPERTY, 1, bytes -> {});

    assertThat(levels)
        .extracting(ValueGroups::values)
        .containsExactly(List.of(7L), List.of(0L, 1L));
    assertThat(levels)
        .extracting(ValueGroups::of)
        .containsExactly(new int[] {0, 0, -1, 0}, new int[] {0, 1, -1, 1});
  }

  @Test
  void aLevelThatIsNotThereIsRefused() {
    assertThat(ring.error("elli.evaluate", "communityProperty", "path", "level", 2))
        .contains("from 0 to 1");
    assertThat(ring.error("elli.evaluate", "communityProperty", "id", "level", 1))
        .contains("`idPath`");
  }

  private static Map<String, Object> scores(String property, Integer level) {
    return ring.row("elli.evaluate", "communityProperty", property, "level", level);
  }
}
