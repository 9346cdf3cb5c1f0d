package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.TestDatabase;
import elli.tools.cli.BothWays.Found;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Categories, foes, distances, loads and strays, as other tools' users have reported them. */
class NodeDataCasesTest {
  private static final List<String> GROUPS = List.of("g0", "g1", "g2");

  @Test
  void categoriesMakeThreeClusters() {
    assertThat(BothWays.file("categories.csv", "--features", "plan,channel,age").mixes())
        .containsExactlyInAnyOrderElementsOf(GROUPS);
  }

  @Test
  void foesTellTheCamps() {
    Found found =
        BothWays.file(
            "friends-and-foes.csv", "--k", "3", "--weight", "sign", "--negative-weights", "repel");

    assertThat(found.mixes()).containsExactlyInAnyOrderElementsOf(GROUPS);
  }

  @Test
  void distancesGiveTheGroupsOrAWarningThatNamesTheKey() {
    assertThat(
            BothWays.file("distances.csv", "--weight", "distance", "--weight-meaning", "distance")
                .mixes())
        .containsExactlyInAnyOrderElementsOf(GROUPS);
    assertThat(BothWays.file("distances.csv", "--weight", "distance").warnings())
        .contains("--weight-meaning");
  }

  @Test
  void loadsMakeEvenParts() {
    Map<String, Long> ids =
        BothWays.file("node-loads.graph", "--k", "2", "--max-cluster-size", "12").ids();

    // The first two nodes weigh 6 each, and the other six 2.
    assertThat(ids.keySet().stream().filter(node -> ids.get(node).equals(ids.get("1"))))
        .containsExactly("1", "2");
  }

  private static BothWays strays() throws IOException {
    BothWays both = new BothWays(TestDatabase.empty());
    both.table(
        "strays.csv", "CREATE (:N {name: row[0], v: [x IN split(row[1], ';') | toFloat(x)]})");
    return both;
  }

  @Test
  void straysAreSetAsideAndNoOthers() throws IOException {
    Found found = strays().cluster("vectorProperty", "v", "outliers", "setAside");

    assertThat(found.ids().keySet()).hasSize(120).noneMatch(name -> name.startsWith("stray"));
    assertThat(found.mixes()).doesNotHaveDuplicates().noneMatch(mix -> mix.contains("+"));
  }

  @Test
  void boltWritesAndListsTheColumnsThatThePluginStreams(@TempDir Path folder) throws IOException {
    TestDatabase database = strays().database();
    Path csv = folder.resolve("nodes.csv");
    String options =
        " --no-report --vector-property v --caption-property name --include-confidence --write c"
            + " --batch-size 50 --confidence-property sure --memberships-property homes"
            + " --outlier-property odd --out "
            + csv;
    StringWriter out = new StringWriter();
    String[] words = ("cluster " + database.boltUri() + options).split(" ");
    assertThat(Main.run(new PrintWriter(out), new PrintWriter(out), words)).as("%s", out).isZero();

    List<Map<String, Object>> same =
        database.query(
            """
            CALL elli.stream({vectorProperty: 'v'}) YIELD node, confidence, memberships, outlierScore
            WHERE node.sure = confidence AND node.odd = outlierScore
              AND node.homes = [m IN memberships | m.communityId]
            RETURN node.name AS name, node.odd AS odd
            """);
    assertThat(same)
        .hasSize(135)
        .allMatch(row -> (Double) row.get("odd") > 0.5 == ("" + row.get("name")).contains("stray"));
    List<String> lines = Files.readAllLines(csv);
    List<String> header = List.of(lines.get(0).split(",", -1));
    assertThat(header).contains("confidence", "memberships");
    assertThat(
            lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .filter(cells -> Double.parseDouble(cells[header.indexOf("outlierScore")]) > 0.5)
                .collect(Collectors.toList()))
        .hasSize(15);
  }
}
