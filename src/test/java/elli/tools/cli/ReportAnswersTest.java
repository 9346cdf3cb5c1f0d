package elli.tools.cli;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.report.Browser;
import elli.report.Pages;
import elli.testing.Shared;
import elli.testing.TestDatabase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.Keys;

/** Asks the page what the result's CSV files answer too. Six lands of towns lie in a row. */
class ReportAnswersTest {
  private static final List<String> LANDS =
      List.of("Arran", "Bute", "Coll", "Dull", "Eigg", "Fife");
  private static final int SIZE = 30;
  private static final int TOWNS = SIZE * LANDS.size();

  /** It has as many roads into the second land as into its own. The stray's lead everywhere. */
  private static final int BORDER = 0;

  private static final int STRAY = 2 * SIZE;

  private static final List<List<Integer>> ROADS = new ArrayList<>();
  private static final Map<Source, Result> FIRST = new EnumMap<>(Source.class);
  private static final Map<Source, Result> RERUN = new EnumMap<>(Source.class);

  @RegisterExtension static final Browser PAGE = new Browser();
  @TempDir static Path folder;
  private static String unlisted;
  private static String unwritten;

  enum Source {
    FILE,
    PROCEDURE,
    BOLT
  }

  /** A page, and the CSV's rows by their node. */
  private record Result(String html, Map<String, Map<String, String>> rows) {
    String cell(int town, String column) {
      return rows.getOrDefault(key(town), rows.get(name(town))).get(column);
    }

    String cluster(int town) {
      return cell(town, "cluster");
    }
  }

  private static String key(int town) {
    return "t" + town;
  }

  private static String name(int town) {
    return "Town " + (char) ('A' + town / 26) + (char) ('a' + town % 26);
  }

  private static List<String> names(IntPredicate towns) {
    return IntStream.range(0, TOWNS).filter(towns).mapToObj(town -> name(town)).toList();
  }

  private static void layRoads() {
    Random random = new Random(1);
    for (int a = 0; a < TOWNS; a++) {
      for (int b = a + 1; b < TOWNS; b++) {
        int apart = b / SIZE - a / SIZE;
        boolean isRoad = random.nextDouble() < (apart == 0 ? 0.4 : apart == 1 ? 0.01 : 0);
        if (a == STRAY || b == STRAY) {
          isRoad = (a + b) % SIZE == 7;
        } else if (a == BORDER) {
          isRoad = b < 2 * SIZE && b % 3 == 1;
        }
        if (isRoad) {
          ROADS.add(List.of(a, b));
        }
      }
    }
  }

  private static String table(String name, String header, IntFunction<String> more)
      throws IOException {
    String rows =
        IntStream.range(0, TOWNS)
            .mapToObj(
                t ->
                    "%s,%s,%s,%s%s\n"
                        .formatted(key(t), name(t), LANDS.get(t / SIZE), t, more.apply(t)))
            .collect(joining());
    return Files.writeString(folder.resolve(name), "id,name,land,height" + header + "\n" + rows)
        .toString();
  }

  @BeforeAll
  static void cluster() throws IOException {
    layRoads();
    String edges =
        ROADS.stream()
            .map(road -> key(road.get(0)) + "," + key(road.get(1)))
            .collect(joining("\n"));
    String file = Files.writeString(folder.resolve("roads.csv"), "source,target\n" + edges) + "";
    String first = " --k 6 --include-confidence --profile-properties land,height";
    Result found = run(file, "--node-table " + table("towns.csv", "", town -> "") + first);
    IntFunction<String> earlier =
        t -> "," + found.cluster(t) + "," + found.cell(t, "representative");
    String again = table("again.csv", ",cluster,representative", earlier);
    FIRST.put(Source.FILE, found);
    RERUN.put(Source.FILE, run(file, "--node-table " + again + " --seed-property cluster --k 2"));

    TestDatabase database = TestDatabase.empty();
    database.query(
        """
        UNWIND range(0, size($names) - 1) AS i
        CREATE (t:Town {name: $names[i], land: $lands[i / 30], height: i})
        WITH collect(t) AS towns UNWIND $roads AS road
        WITH towns[road[0]] AS a, towns[road[1]] AS b CREATE (a)-[:ROAD]->(b)
        """,
        Map.of("names", names(town -> true), "lands", LANDS, "roads", ROADS));
    String uri = database.boltUri();
    unwritten = run(uri, "--k 6").html;
    FIRST.put(Source.BOLT, run(uri, "--list-members --write old" + first));
    String profile = "communityProperty: 'old', profileProperties: ['land', 'height']";
    unlisted = report(database, profile);
    FIRST.put(
        Source.PROCEDURE,
        new Result(report(database, profile + ", listMembers: true"), FIRST.get(Source.BOLT).rows));
    RERUN.put(Source.BOLT, run(uri, "--list-members --write new --seed-property old --k 2"));
    String compare = "communityProperty: 'new', previousProperty: 'old', listMembers: true";
    RERUN.put(Source.PROCEDURE, new Result(report(database, compare), RERUN.get(Source.BOLT).rows));
  }

  private static String report(TestDatabase database, String keys) {
    return (String) database.row("CALL elli.report({" + keys + "})").get("html");
  }

  private static Result run(String input, String options) throws IOException {
    Path csv = folder.resolve("out.csv");
    Path page = folder.resolve("page.html");
    String[] words =
        Stream.concat(
                Stream.of("cluster", input, "--out", csv.toString(), "--report", page.toString()),
                Stream.of(options.split(" ")))
            .toArray(String[]::new);
    StringWriter messages = new StringWriter();
    assertThat(Main.run(new PrintWriter(messages), new PrintWriter(messages), words))
        .as(messages::toString)
        .isZero();
    return new Result(
        Files.readString(page),
        Pages.rows(Files.readString(csv)).stream()
            .collect(toMap(row -> row.get("node"), row -> row)));
  }

  private static List<String> captions(List<Map<String, String>> rows) {
    return rows.stream().map(row -> row.getOrDefault("name", row.get("node"))).toList();
  }

  @ParameterizedTest
  @EnumSource
  void findsANodeWithItsClusterConfidenceAndNeighbours(Source source) throws Exception {
    Result result = FIRST.get(source);
    PAGE.open(result.html);

    PAGE.find("#search").sendKeys("aa TOWN", Keys.ENTER);

    assertThat(PAGE.text("#node-title")).startsWith(name(BORDER));
    assertThat(PAGE.text("#node-cluster .id")).isEqualTo("#" + result.cluster(BORDER));
    assertThat(Double.parseDouble(PAGE.text("#node-confidence").replaceAll("\\D", "")))
        .isCloseTo(100 * Double.parseDouble(result.cell(BORDER, "confidence")), within(1.0));
    assertThat(captions(PAGE.download("#node .download", "neighbours.csv")))
        .containsExactlyInAnyOrderElementsOf(names(t -> ROADS.contains(List.of(BORDER, t))));
    assertThat(PAGE.texts("#outliers .caption"))
        .contains(name(STRAY))
        .hasSameElementsAs(names(t -> Double.parseDouble(result.cell(t, "outlierScore")) > 0.5));
    List<String> between = names(town -> result.cell(town, "memberships").contains(";"));
    assertThat(PAGE.texts("#between .caption")).contains(name(BORDER)).hasSameElementsAs(between);
    PAGE.press("#node-cluster button");
    PAGE.press("#closest .between");
    assertThat(PAGE.texts("#shared .caption")).contains(name(BORDER)).isSubsetOf(between);
    assertThat(PAGE.texts("#bridges .caption")).startsWith(name(BORDER));
  }

  @ParameterizedTest
  @EnumSource
  void listsSearchesAndDownloadsAllMembersBesideTheProfile(Source source) throws Exception {
    Result result = FIRST.get(source);
    String id = result.cluster(TOWNS - 1);
    IntPredicate isMember = town -> result.cluster(town).equals(id);
    PAGE.open(result.html);
    PAGE.visit(PAGE.driver().getCurrentUrl() + "#cluster=" + id);

    PAGE.press("#members .more button");

    assertThat(PAGE.text(".selected .name .caption")).isEqualTo("Fife");
    assertThat(PAGE.texts("#members .caption")).hasSameElementsAs(names(isMember));
    List<Map<String, String>> saved = PAGE.download("#members .download", "cluster-" + id + ".csv");
    assertThat(saved).hasSameSizeAs(names(isMember));
    for (Map<String, String> row : saved) {
      Map<String, String> expected = result.rows.get(row.get("node"));
      assertThat(row.get("cluster")).isEqualTo(expected.get("cluster"));
      assertThat(Double.parseDouble(row.get("confidence")))
          .isCloseTo(Double.parseDouble(expected.get("confidence")), within(1e-3));
    }
    PAGE.find("#members input").sendKeys("gb");
    assertThat(PAGE.texts("#members .caption")).containsExactly("Town Gb");
    assertThat(PAGE.text("#members .download")).isEqualTo("Download 1 of " + saved.size());
    double height = IntStream.range(0, TOWNS).filter(isMember).average().orElseThrow();
    assertThat(PAGE.texts("#profile li > span"))
        .contains(Math.round(100.0 * SIZE / saved.size()) + "% (all: 17%)")
        .endsWith(Math.round(height) + " (all: 89.5)");
    assertThat(PAGE.find("#profile .mean").getDomAttribute("style")).contains("--own: 100%");
    assertThat(PAGE.texts("#cypher")).hasSize(source == Source.FILE ? 0 : 1);
  }

  @ParameterizedTest
  @EnumSource
  void drawsEachLinkByItsWeightAndKeepsLinkedClustersNear(Source source) throws IOException {
    Result result = FIRST.get(source);
    Map<String, Long> weights =
        ROADS.stream()
            .map(road -> road.stream().map(result::cluster).sorted().distinct().toList())
            .filter(ends -> ends.size() == 2)
            .collect(groupingBy(ends -> String.join(" ", ends), counting()));
    PAGE.open(result.html);

    Map<String, Number> widths =
        PAGE.script(
            "return Object.fromEntries(scene.lines.map(({from, to, width}) =>"
                + " [`${from.cluster.id} ${to.cluster.id}`, width]))");
    Map<String, Number> gaps =
        PAGE.script(
            "return Object.fromEntries(d3.cross(scene.discs, scene.discs).filter(([a, b]) =>"
                + " a.cluster.id < b.cluster.id).map(([a, b]) => [`${a.cluster.id}"
                + " ${b.cluster.id}`, Math.hypot(a.px - b.px, a.py - b.py) - a.pr - b.pr]))");

    assertThat(widths).containsOnlyKeys(weights.keySet());
    String heaviest = weights.keySet().stream().max(Comparator.comparing(weights::get)).get();
    double unit = widths.get(heaviest).doubleValue() / weights.get(heaviest);
    weights.forEach(
        (pair, weight) ->
            assertThat(widths.get(pair).doubleValue()).isCloseTo(unit * weight, within(0.6)));
    assertThat(gaps.values()).hasSize(15).allMatch(gap -> gap.doubleValue() > 0);
    gaps.forEach(
        (pair, gap) ->
            assertThat(
                    weights.containsKey(pair)
                        || gap.doubleValue() > gaps.get(heaviest).doubleValue())
                .as(pair)
                .isTrue());
  }

  @ParameterizedTest
  @EnumSource
  void showsMergersUnderTheEarlierNamesAndListsAllWhoMoved(Source source) throws Exception {
    Result before = FIRST.get(source);
    Result after = RERUN.get(source);
    List<String> moved = names(town -> !before.cluster(town).equals(after.cluster(town)));
    Map<String, Long> flows =
        IntStream.range(0, TOWNS)
            .boxed()
            .collect(
                groupingBy(t -> "#" + before.cluster(t) + " #" + after.cluster(t), counting()));

    PAGE.open(after.html);

    assertThat(PAGE.text("#moves-note"))
        .startsWith(moved.size() + " of 180 nodes")
        .contains("in a merger");
    Map<String, Long> shown =
        PAGE.script(
            "return Object.fromEntries([...document.querySelectorAll('#flows tbody tr')].map(row =>"
                + " [[...row.querySelectorAll('.id')].map(id => id.innerText).join(' '),"
                + " Number(row.querySelector('.between').innerText)]))");
    assertThat(shown).isEqualTo(flows);
    assertThat(PAGE.texts("#flows td:first-child .caption")).hasSameElementsAs(LANDS);
    assertThat(captions(PAGE.download("#movers .download", "moved.csv")))
        .containsExactlyInAnyOrderElementsOf(moved);
    PAGE.press("#flows .between");
    assertThat(PAGE.text("#movers .download"))
        .isEqualTo("Download all " + PAGE.text("#flows .between"));
  }

  @Test
  void aDatabasesPageNamesFewAndSaysHowToGetAll() throws IOException {
    for (String html : List.of(unlisted, unwritten)) {
      List<String> absent = names(town -> !html.contains(name(town)));
      assertThat(absent).hasSizeGreaterThan(TOWNS / 3);
      PAGE.open(html);

      PAGE.find("#search").sendKeys(absent.get(0).substring("Town ".length()) + " x");

      assertThat(PAGE.text("#found-note"))
          .startsWith("No node on this page matches.")
          .contains(html.equals(unlisted) ? "listMembers: true" : "--list-members");
    }
    assertThat(Pages.data(unwritten).toString()).doesNotContain("MATCH");
  }

  @Test
  void showsTheContributionsOfTheSummary() throws IOException {
    TestDatabase database = TestDatabase.get();
    String data = "featureProperties: 'land'";
    String write = "CALL elli.write({k: 6, writeProperty: 'mixed', %s}) YIELD contributions";
    List<Map<String, Object>> expected =
        database.query(
            write.formatted(data)
                + " UNWIND contributions AS each RETURN each.name AS name, each.share AS share");

    for (String html :
        List.of(
            report(database, "communityProperty: 'mixed', " + data),
            run(database.boltUri(), "--k 6 --features land").html)) {
      PAGE.open(html);
      assertThat(PAGE.texts("#contributions .caption"))
          .hasSize(2)
          .isEqualTo(expected.stream().map(row -> row.get("name")).toList());
      assertThat(Double.parseDouble(PAGE.text("#contributions li > span").replaceAll("\\D", "")))
          .isCloseTo(100 * (Double) expected.get(0).get("share"), within(1.0));
    }
  }

  @Test
  void hashesAndJsonNameNoCluster() throws IOException {
    String nodes = "--node-table " + Shared.path("cases/machine-text-names-nodes.csv");

    PAGE.open(run(Shared.path("cases/machine-text-names.csv").toString(), nodes).html);

    assertThat(PAGE.texts("#clusters .name .caption"))
        .hasSize(2)
        .allMatch(name -> name.matches("Around g\\d-\\d"));
  }

  @Test
  void aRerunOnTheEarlierResultShowsWhoMovedAndIsNotNamedAfterItsColumns() throws IOException {
    String file = folder.resolve("roads.csv").toString();
    run(file, "--k 6");
    Path earlier = Files.copy(folder.resolve("out.csv"), folder.resolve("yesterday.csv"));

    PAGE.open(run(file, "--node-table " + earlier + " --seed-property cluster --keep most").html);

    assertThat(PAGE.text("#moves-note")).contains("180 nodes");
    assertThat(PAGE.texts("#clusters .name .caption, #flows .caption"))
        .isNotEmpty()
        .allMatch(name -> name.startsWith("Around "));
  }
}
