package elli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import elli.pipeline.Elli;
import elli.runtime.Job;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** Uses the page of graphs whose clusters are known. */
class ReportBrowserTest {
  private static final String HOSTILE = "</script><b>x";

  private static final String NAMES = "#clusters .name .caption";
  private static final String SELECTED = ".selected .name .caption";

  @RegisterExtension static final Browser PAGE = new Browser();

  private static Subject numbered(int... sizes) {
    return Pages.chain(1, sizes).named(node -> "n" + node);
  }

  private static int[] equal(int count, int size) {
    return IntStream.range(0, count).map(each -> size).toArray();
  }

  @Test
  void aClusterShowsItsTraitsMembersAndQueryWithMarkupAsText() throws IOException {
    Pages.Chain chain = Pages.chain(1, 9, 7, 5);
    Subject hostile =
        chain.subject(
            node ->
                chain.labels()[node] == 1
                    ? Map.of("name", node == 9 ? HOSTILE : "n" + node, "<b>tag", HOSTILE)
                    : Map.of("name", "n" + node),
            List.of(chain.labels()),
            null);
    PAGE.open(Pages.html(hostile, Map.of("title", HOSTILE, "listMembers", true)));

    PAGE.press("#clusters tbody:nth-of-type(2) .name");

    assertThat(PAGE.driver().getTitle()).isEqualTo(HOSTILE);
    assertThat(PAGE.text(SELECTED)).isEqualTo(HOSTILE);
    assertThat(PAGE.texts(".chips li")).containsExactly("<b>tag " + HOSTILE + " 100% ×3.0");
    assertThat(PAGE.texts("#traits div > *")).containsExactly(HOSTILE, "<b>tag");
    assertThat(PAGE.texts("#members .caption")).hasSize(7).startsWith(HOSTILE).contains("n10");
    assertThat(PAGE.text("#cypher")).isEqualTo("MATCH (n:Paper)\nWHERE n.topic = 1\nRETURN n");
    String dot = "scene.dotOf.get(selected.representative)";
    PAGE.pointAt("[%1$s.px, %1$s.py]".formatted(dot)).perform();
    assertThat(PAGE.text("#tip")).startsWith(HOSTILE + "\nIn " + HOSTILE);
    PAGE.press("#members li button");
    assertThat(PAGE.text("#node-title")).startsWith(HOSTILE);
    assertThat(PAGE.texts("main b, #tip b")).isEmpty();
  }

  @Test
  void anOverrideInANameTurnsNothingElseRound() throws IOException {
    PAGE.open(Pages.listing(Pages.chain(1, 4).named(node -> node == 0 ? "a\u202Ebc" : "n" + node)));

    PAGE.find("#search").sendKeys("abc", Keys.ENTER);

    assertThat(PAGE.text(NAMES)).isEqualTo("Around abc");
    assertThat(PAGE.text("#clusters td p")).startsWith("Paper: abc · n");
    assertThat(PAGE.texts("body").get(0)).doesNotContain("\u202E");
  }

  @Test
  void inADownloadTextStaysText() throws Exception {
    List<String> changed =
        List.of(
            "=1+\"1\"",
            "@x",
            "007",
            "SEPT2",
            "1-Mar",
            "March 1",
            "TRUE",
            "false",
            "1e5",
            "2:30 PM",
            "$5");
    List<String> safe = List.of("12", "Marcel", "May", "TP53", "T1", "E12", "a,b");
    List<String> names = Stream.concat(changed.stream(), safe.stream()).toList();
    PAGE.open(Pages.listing(Pages.chain(1, names.size()).named(names::get)));
    PAGE.press("#clusters .name");

    assertThat(PAGE.download("#members .download", "cluster-0.csv"))
        .extracting(row -> row.get("node"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(changed.stream().map(name -> "'" + name), safe.stream()).toList());
    assertThat(PAGE.download("#download", "clusters.csv").get(0))
        .containsEntry("communityId", "0")
        .containsEntry("representative", "'=1+\"1\"");
  }

  @Test
  void theTablesDownloadSaysThatItFollowsTheSearch() throws Exception {
    PAGE.open(Pages.html(numbered(9, 7, 5), "Chain"));
    assertThat(PAGE.download("#download", "clusters.csv")).hasSize(3);

    PAGE.find("#search").sendKeys("n12");

    assertThat(PAGE.text("#download")).isEqualTo("Download 1 of 3");
    assertThat(PAGE.download("#download", "clusters.csv"))
        .extracting(row -> row.get("name"))
        .containsExactly("Around n9");
  }

  @Test
  void thePictureAndTheLinksSelectAClusterAndTheTableSorts() throws IOException {
    PAGE.open(Pages.html(numbered(9, 7, 5), "Chain"));

    PAGE.pointAt("[scene.discs[2].px, scene.discs[2].py]").click().perform();
    assertThat(PAGE.text(SELECTED)).isEqualTo("Around n16");
    PAGE.press("#closest .cluster");
    assertThat(PAGE.text(SELECTED)).isEqualTo("Around n9");
    PAGE.pointAt("[0, 1].map(axis => d3.mean(scene.lines[0].ends, end => end[axis]))")
        .click()
        .perform();
    assertThat(PAGE.text("#link-title")).isEqualTo("Between Around n9 and Around n0");
    assertThat(PAGE.texts("#bridges .caption")).containsExactly("n8", "n10");
    List.of("#copy", "#zoom-in", "#zoom-out", "#reset").forEach(PAGE::press);

    PAGE.press("#clusters th:nth-child(3) button");
    assertThat(PAGE.texts("#clusters td:nth-child(3) span")).containsExactly("8%", "7%", "3%");
    PAGE.press("#clusters th:nth-child(3) button");
    assertThat(PAGE.texts(NAMES)).containsExactly("Around n0", "Around n16", "Around n9");
  }

  private static Subject levels() {
    Pages.Chain chain = Pages.chain(1, 6, 5, 4, 3);
    int[] coarse = Arrays.stream(chain.labels()).map(cluster -> cluster / 2).toArray();
    int[] previous = chain.labels().clone();
    previous[12] = 0;
    return chain.subject(n -> Map.of("name", "n" + n), List.of(coarse, chain.labels()), previous);
  }

  @Test
  void theKeyboardDrillsThroughLevelsAndFindsWhoMoved() throws IOException {
    PAGE.open(Pages.html(levels(), "Levels"));
    assertThat(PAGE.texts(NAMES)).containsExactly("Around n0", "Around n11");
    assertThat(PAGE.text("#notes")).contains("There are 2 levels");

    PAGE.find("#clusters .name").sendKeys(Keys.TAB);
    PAGE.type(Keys.ENTER);
    assertThat(PAGE.texts(NAMES)).containsExactly("Around n0 (level 1)", "Around n6");
    PAGE.find("#clusters .name").sendKeys(Keys.SPACE);
    assertThat(PAGE.text("#cypher")).contains("n.topic = 0");
    PAGE.type(Keys.ESCAPE);
    assertThat(PAGE.driver().switchTo().activeElement().getDomAttribute("aria-expanded"))
        .isEqualTo("false");
    PAGE.press("#trail button");
    assertThat(PAGE.text("#list-title")).isEqualTo("2 clusters");
    PAGE.type("/", "n7", Keys.ENTER);
    assertThat(PAGE.texts("#node-cluster .caption")).containsExactly("Around n0", "Around n6");

    PAGE.press("#jumps button");
    assertThat(PAGE.driver().switchTo().activeElement().getText()).isEqualTo("Who moved");
    assertThat(PAGE.text("#moves-note")).isEqualTo("1 of 18 nodes (6%) changed cluster.");
    assertThat(PAGE.texts("#movers .caption")).containsExactly("n12");
    PAGE.press("#flows .cluster");
    assertThat(PAGE.text(SELECTED)).isEqualTo("Around n11 (level 1)");
  }

  @Test
  void backAReloadAndACopiedLinkKeepTheLevelTheClusterAndTheSearch() throws IOException {
    Supplier<List<Object>> shown =
        () ->
            List.of(
                PAGE.text("#list-title"),
                PAGE.texts(NAMES),
                PAGE.texts(SELECTED),
                PAGE.find("#search").getDomProperty("value"));
    PAGE.open(Pages.listing(levels()));
    List<Object> first = shown.get();
    PAGE.press("#level-buttons button:last-child");
    List<Object> finest = shown.get();
    PAGE.find("#search").sendKeys("n13");
    List<Object> searched = shown.get();
    PAGE.press("#clusters .name");
    List<String> one = List.of("Around n11 (level 1)");
    List<Object> last = List.of("4 clusters", one, one, "n13");
    assertThat(shown.get()).isEqualTo(last);
    String link = PAGE.driver().getCurrentUrl();

    PAGE.driver().navigate().refresh();
    assertThat(shown.get()).isEqualTo(last);
    for (List<Object> earlier : List.of(searched, finest, first)) {
      PAGE.driver().navigate().back();
      assertThat(shown.get()).isEqualTo(earlier);
    }
    PAGE.visit(link);
    assertThat(shown.get()).isEqualTo(last);
    PAGE.visit(link.replaceFirst("#.*", "#level=9&in=x&cluster=y&node=length&sort=z&flow=-1"));
    assertThat(shown.get()).isEqualTo(first);
  }

  @Test
  void saysWhyClustersWithoutRelationshipsHaveNoScores() throws IOException {
    PAGE.open(Pages.html(numbered(1, 1), "Apart"));

    assertThat(PAGE.text("#summary")).startsWith("No relationship joins");
    assertThat(PAGE.texts("#clusters th")).doesNotContain("Links leaving");
    assertThat(PAGE.text("#drawing-note")).contains("No link joins these clusters");
  }

  @Test
  void fitsAPhoneFollowsTheThemeAndPrintsTheRowsThatItFoldsAway() throws IOException {
    String ink = "return d3.lab(getComputedStyle(document.body).color).l";
    try {
      PAGE.command(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 340, "height", 700, "deviceScaleFactor", 1, "mobile", false));
      List<Object> dark = List.of(Map.of("name", "prefers-color-scheme", "value", "dark"));
      PAGE.command("Emulation.setEmulatedMedia", Map.of("features", dark));
      PAGE.open(Pages.listing(Pages.chain(1, equal(30, 3)).named(node -> "W".repeat(100) + node)));
      PAGE.find("#search").sendKeys("w", Keys.ENTER);
      PAGE.press("#clusters .name");
      PAGE.press("#closest .between");
      assertThat(PAGE.number("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(340);
      assertThat(PAGE.text("#show-all")).isEqualTo("Show all 30");
      assertThat(PAGE.texts(NAMES)).hasSize(12);
      assertThat(PAGE.number(ink)).isGreaterThan(80);

      PAGE.command("Emulation.setEmulatedMedia", Map.of("media", "print", "features", dark));
      PAGE.script("dispatchEvent(new Event('beforeprint'))");
      assertThat(PAGE.texts(NAMES)).hasSize(30).doesNotHaveDuplicates();
      assertThat(PAGE.number(ink)).isLessThan(20);
    } finally {
      PAGE.command("Emulation.setEmulatedMedia", Map.of("media", "", "features", List.of()));
      PAGE.command("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @Test
  void ranksThousandsOfClustersByEvidenceAndDrawsAnyOfThem() throws IOException {
    int[] sizes = equal(3000, 6);
    sizes[2500] = 3;
    Subject subject = numbered(sizes);
    double[] evidence;
    try (Job job = Job.of(1)) {
      evidence = Elli.evidence(subject.input(), subject.finest().of(), job);
    }
    PAGE.open(Pages.listing(subject));
    assertThat(PAGE.text("#drawing-note")).contains("the 400 largest of 3,000");
    assertThat(PAGE.number("return scene.discs.filter(isOnCanvas).length")).isEqualTo(400);

    PAGE.press("#clusters th:nth-child(4) button");
    assertThat(Double.parseDouble(PAGE.text("#clusters td:nth-child(4)")))
        .isCloseTo(Arrays.stream(evidence).max().orElseThrow(), withinPercentage(1));
    PAGE.press("#clusters th:nth-child(4) button");
    PAGE.press("#clusters .name");

    assertThat(PAGE.text(SELECTED)).isEqualTo("Around n15001");
    PAGE.settle();
    assertThat(PAGE.text("#drawing-note")).startsWith("Drawn here: Around n15001, and the 39");
    PAGE.press("#show-all");
    assertThat(PAGE.texts(NAMES)).hasSize(212);
  }

  @Test
  void beyondItsSizeItKeepsSmallClustersWholeAndSaysWhatItLeftOut() throws IOException {
    PAGE.open(Pages.listing(numbered(Cast.MAX_MEMBERS + 500, 30)));

    assertThat(PAGE.text("#notes"))
        .contains("of the 100,530 nodes", "room for 100,000", "the 99,970 best connected");
    PAGE.find("#search").sendKeys("n100529");
    assertThat(PAGE.texts("#found .caption")).containsExactly("n100529");
  }
}
