package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Shared;
import elli.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClusterNamesTest {
  /** The names that the statements of a shared case return. */
  private static List<String> namesOf(String script) throws IOException {
    TestDatabase database = TestDatabase.empty();
    String text = Files.readString(Shared.path("cases/" + script)).replaceAll("(?m)^//.*\n", "");
    return Stream.of(text.strip().split(";\\s*"))
        .flatMap(statement -> database.query(statement).stream())
        .flatMap(row -> Stream.ofNullable((String) row.get("name")))
        .toList();
  }

  @Test
  void namesComeFromTheFeaturesThatWereUsedAndFromMembers() throws IOException {
    List<String> names = namesOf("misleading-names.cypher");

    assertThat(names).hasSize(6).doesNotHaveDuplicates();
    assertThat(names.subList(0, 4))
        .allSatisfy(name -> assertThat(name).contains("months", "bill").doesNotContain("total"));
    assertThat(names.subList(4, 6)).allMatch(name -> name.matches("Around Hit \\d-\\d+"));
  }

  @Test
  void dottedNamesKeepTheirEnds() throws IOException {
    assertThat(namesOf("dotted-names.cypher"))
        .map(name -> name.substring(name.lastIndexOf('.') + 1))
        .containsExactlyInAnyOrder("billing", "shipping");
  }

  @Test
  void theRowsAndTheNodesOfAllLevelsHaveTheSameNamesAndNoneTwice() {
    TestDatabase database = TestDatabase.with("graphrag");
    database.query(
        "CALL elli.write({nodeLabels: 'Entity', hierarchy: true, maxClusterSize: 10,"
            + " writeProperty: 'topic', clusterLabel: 'Topic'})");

    List<Map<String, Object>> stored =
        database.query("MATCH (t:Topic) RETURN t.level AS level, t.communityId, t.name AS name");

    assertThat(stored).extracting(row -> row.get("level")).contains(0L, 1L);
    assertThat(stored).extracting(row -> row.get("name")).doesNotHaveDuplicates();
    assertThat(
            database.query(
                """
                MATCH (t:Topic) WITH DISTINCT t.level AS level
                CALL elli.summary({nodeLabels: 'Entity', communityProperty: 'topic', level: level})
                YIELD communityId, name RETURN level, communityId AS `t.communityId`, name
                """))
        .containsExactlyInAnyOrderElementsOf(stored);
  }
}
