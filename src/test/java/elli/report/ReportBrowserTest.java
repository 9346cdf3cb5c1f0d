package elli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.testing.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/**
 * Uses the page in headless Chromium. A request would break its security policy, which is logged.
 */
class ReportBrowserTest {
  private static final String HOSTILE = "</script><b>x";

  private static final String NAMES = "#clusters .name span:first-of-type";
  private static final String SELECTED = ".selected .name span";

  @TempDir static Path folder;
  private static ChromeDriver browser;

  @BeforeAll
  static void startBrowser() {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = onPath("chromedriver");
    Needs.require(
        chromium.isPresent() && driver.isPresent(), "chromium and chromedriver on the PATH");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--window-size=1440,1700",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync");
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium refuses to start its sandbox as root.
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
            options);
    browser.manage().timeouts().implicitlyWait(Duration.ofMinutes(2));
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(place -> Stream.of(names).map(name -> new File(place, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  @AfterEach
  void consoleIsEmpty() {
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  /** Three clusters of 9, 7 and 5 papers, of which the second has a trait made of markup. */
  private static Subject hostile() {
    Pages.Chain chain = Pages.chain(1, 9, 7, 5);
    return chain.subject(
        node ->
            chain.labels()[node] == 1
                ? Map.of("name", node == 9 ? HOSTILE : "n" + node, "<b>tag", HOSTILE)
                : Map.of("name", node == 0 ? "=1+\"1\"" : node == 16 ? "007" : "n" + node),
        List.of(chain.labels()),
        null);
  }

  @Test
  void aClusterShowsItsTraitsMembersAndQueryWithMarkupAsText() throws IOException {
    open(Pages.html(hostile(), HOSTILE));

    find("#clusters tbody:nth-of-type(2) .name").click();

    assertThat(browser.getTitle()).isEqualTo(HOSTILE);
    assertThat(find(SELECTED).getText()).isEqualTo(HOSTILE);
    assertThat(texts(".chips li")).containsExactly("<b>tag " + HOSTILE + " 100% ×3.0");
    assertThat(texts("#traits div > *")).containsExactly(HOSTILE, "<b>tag");
    assertThat(texts("#members .caption")).hasSize(7).startsWith(HOSTILE, "n10");
    assertThat(texts("#members small")).containsOnly("Paper");
    assertThat(find("#cypher").getText()).isEqualTo("MATCH (n:Paper)\nWHERE n.topic = 1\nRETURN n");
    pointAtRepresentative(1).perform();
    assertThat(find("#tip").getText()).startsWith(HOSTILE + "\nPaper · weight 6");
    assertThat(browser.executeScript("return document.querySelectorAll('main b, #tip b').length"))
        .isEqualTo(0L);
  }

  @Test
  void theTableDownloadsAsCsvInWhichTextStaysText() throws Exception {
    open(Pages.html(hostile(), "Chain"));
    browser.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));

    find("#download").click();

    Path file = folder.resolve("clusters.csv");
    for (int tries = 0; tries < 600 && !Files.exists(file); tries++) {
      Thread.sleep(100);
    }
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSize(4);
    assertThat(lines.get(0)).startsWith("\ufeffcommunityId,name,size,volume,conductance,");
    assertThat(lines.get(1)).startsWith("0,").endsWith(",\"'=1+\"\"1\"\"\",\"Paper: 9\",\"\"");
    assertThat(lines.get(2)).endsWith("\"<b>tag: " + HOSTILE + " (100% ×3.0)\"");
    assertThat(lines.get(3)).contains(",\"'007\",");
  }

  @Test
  void thePictureAndTheLinksSelectAClusterAndTheTableSorts() throws IOException {
    open(Pages.html(Pages.chain(1, 9, 7, 5).named(node -> "n" + node), "Chain"));

    pointAtRepresentative(2).click().perform();
    assertThat(find(SELECTED).getText()).isEqualTo("Around n16");
    find("#neighbours button").click();
    assertThat(find(SELECTED).getText()).isEqualTo("Around n9");
    for (String button : List.of("#copy", "#zoom-in", "#zoom-out", "#reset")) {
      find(button).click();
    }

    find("#clusters th:nth-child(3) button").click();
    assertThat(texts("#clusters td:nth-child(3)")).containsExactly("8%", "7%", "3%");
    find("#clusters th:nth-child(3) button").click();
    assertThat(texts(NAMES)).containsExactly("Around n0", "Around n16", "Around n9");
  }

  @Test
  void theKeyboardDrillsThroughLevelsAndFindsWhoMoved() throws IOException {
    Pages.Chain chain = Pages.chain(1, 6, 5, 4, 3);
    int[] coarse = Arrays.stream(chain.labels()).map(cluster -> cluster / 2).toArray();
    int[] previous = chain.labels().clone();
    previous[12] = 0;
    open(
        Pages.html(
            chain.subject(n -> Map.of("name", "n" + n), List.of(coarse, chain.labels()), previous),
            "Levels"));
    assertThat(texts(NAMES)).hasSize(2);
    assertThat(find("#notes").getText()).contains("There are 2 levels");

    find("#clusters .name").sendKeys(Keys.TAB);
    press(Keys.ENTER);
    assertThat(texts(NAMES)).containsExactly("Around n0", "Around n6");
    find("#clusters .name").sendKeys(Keys.SPACE);
    assertThat(find("#cypher").getText()).contains("n.topic = 0");
    press(Keys.ESCAPE);
    assertThat(browser.switchTo().activeElement().getDomAttribute("aria-expanded"))
        .isEqualTo("false");
    find("#trail button").sendKeys(Keys.ENTER);
    assertThat(find("#list-title").getText()).isEqualTo("2 clusters");

    assertThat(find("#moves-note").getText()).startsWith("1 of 18 nodes (6%) changed cluster.");
    assertThat(texts("#flows td"))
        .containsExactly("Around n0\nearlier #0", "Around n11\n#2", "moved", "1", "n12");
    find("#flows td:nth-child(2) button").sendKeys(Keys.ENTER);
    assertThat(find(SELECTED).getText()).isEqualTo("Around n11");
  }

  @Test
  void areasFollowSizesAndOnlyLeakingClustersOverlap() throws IOException {
    String gap =
        "const [a, b] = scene.discs; return Math.hypot(a.x - b.x, a.y - b.y) / (a.r + b.r)";
    Pages.Chain chain = Pages.chain(3, 40, 10);
    open(Pages.html(chain.named(Integer::toString), "Clean"));
    assertThat(number("return (scene.discs[0].pr / scene.discs[1].pr) ** 2"))
        .isCloseTo(4, within(1e-9));
    assertThat(number(gap)).isGreaterThan(1);
    assertThat(find("#headline").getText()).isEqualTo("The structure is clear");

    int[] mixed = IntStream.range(0, 50).map(node -> node % 2).toArray();
    open(Pages.html(chain.subject(node -> Map.of(), List.of(mixed), null), "Mixed"));
    assertThat(number(gap)).isLessThan(0.4);
    assertThat(find("#summary").getText()).contains("a random graph can be split about as well");
  }

  @Test
  void saysWhyClustersWithoutRelationshipsHaveNoScores() throws IOException {
    open(Pages.html(Pages.chain(1, 1, 1).named(node -> "n" + node), "Apart"));

    assertThat(find("#summary").getText()).startsWith("No relationship joins");
    assertThat(texts("#clusters td:nth-child(3)")).containsExactly("–", "–");
  }

  @Test
  void fitsAPhoneAndPrintsTheRowsThatItFoldsAway() throws IOException {
    int[] sizes = new int[30];
    Arrays.fill(sizes, 3);
    try {
      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 340, "height", 700, "deviceScaleFactor", 1, "mobile", false));
      open(Pages.html(Pages.chain(1, sizes).named(node -> "W".repeat(100) + node), "Phone"));
      find("#clusters .name").click();
      assertThat(number("return document.documentElement.scrollWidth")).isLessThanOrEqualTo(340);
      assertThat(find("#show-all").getText()).isEqualTo("Show all 30");
      assertThat(find("#clusters tbody:last-child").isDisplayed()).isFalse();

      browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
      assertThat(find("#clusters tbody:last-child").isDisplayed()).isTrue();
    } finally {
      browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 150})
  void keepsEveryNodeInViewAndFindsAnyCluster(int clusters) throws IOException {
    int[] sizes = new int[clusters];
    Arrays.fill(sizes, clusters == 1 ? 1 : 6);
    open(Pages.html(Pages.chain(1, sizes).named(node -> "n" + node), "Chain"));

    String last = "Around n" + 6 * (clusters - 1);
    if (clusters > 1) {
      find("#search").sendKeys(last);
    }

    assertThat(texts(NAMES)).containsExactly(last);
    assertThat(number("return scene.dots.filter(isOnCanvas).length"))
        .isEqualTo(IntStream.of(sizes).sum());
  }

  private static void press(Keys key) {
    new Actions(browser).sendKeys(key).perform();
  }

  private static double number(String script) {
    return ((Number) browser.executeScript(script)).doubleValue();
  }

  private static void open(String html) throws IOException {
    browser.get(
        Files.writeString(Files.createTempFile(folder, "report", ".html"), html)
            .toUri()
            .toString());
    find("#drawing[aria-busy=false]");
  }

  private static Actions pointAtRepresentative(int cluster) {
    List<?> place =
        (List<?>)
            browser.executeScript(
                "const {px, py} = scene.dots.find(dot => dot.node ==="
                    + " view.clusters[arguments[0]].representative), box ="
                    + " canvas.getBoundingClientRect(); return [box.left + px, box.top + py]",
                cluster);
    return new Actions(browser)
        .moveToLocation(((Number) place.get(0)).intValue(), ((Number) place.get(1)).intValue());
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(WebElement::getText)
        .toList();
  }
}
