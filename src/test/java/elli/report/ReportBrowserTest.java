package elli.report;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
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

  @Test
  void clickingAClusterShowsItsMembersAndQueryWithNamesAsText() throws IOException {
    open(Pages.html(Pages.chain(1, 9, 7, 5), HOSTILE, node -> node == 9 ? HOSTILE : "n" + node));

    find("#clusters tbody tr:nth-child(2)").click();

    assertThat(browser.getTitle()).isEqualTo(HOSTILE);
    assertThat(find("#detail-name").getText()).isEqualTo(HOSTILE);
    assertThat(texts("#members li :first-child")).hasSize(7).startsWith(HOSTILE, "n10");
    assertThat(find("#cypher").getText()).isEqualTo("MATCH (n:Paper)\nWHERE n.topic = 1\nRETURN n");
    pointAtRepresentative(1).perform();
    assertThat(find("#tip").getText()).startsWith(HOSTILE);
    assertThat(browser.executeScript("return document.querySelectorAll('b').length")).isEqualTo(0L);
  }

  @Test
  void everyPanelSelectsAClusterAndTheTableSorts() throws IOException {
    open(Pages.html(Pages.chain(1, 9, 7, 5), "Chain", node -> "n" + node));

    pointAtRepresentative(2).click().perform();
    assertThat(find("#detail-id").getText()).isEqualTo("Cluster 2");
    find("#sizes rect:nth-child(2)").click();
    assertThat(find("#detail-id").getText()).isEqualTo("Cluster 1");
    find("#map .mark:nth-child(3)").click();
    assertThat(find("#detail-id").getText()).isEqualTo("Cluster 2");
    find("#neighbours li").click();
    assertThat(find("#detail-id").getText()).isEqualTo("Cluster 1");
    for (String button : List.of("#copy", "#zoom-in", "#zoom-out", "#reset")) {
      find(button).click();
    }

    find("#clusters th:nth-child(5) button").click();
    assertThat(texts("#clusters td:nth-child(5)")).containsExactly("0.083", "0.067", "0.032");
    find("#clusters th:nth-child(5) button").click();
    assertThat(texts("#clusters td:nth-child(2)")).containsExactly("n0", "n16", "n9");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 150})
  void keepsEveryNodeInViewForAnyNumberOfClusters(int clusters) throws IOException {
    int[] sizes = new int[clusters];
    Arrays.fill(sizes, clusters == 1 ? 1 : 6);
    open(Pages.html(Pages.chain(1, sizes), "Chain", Integer::toString));

    find("#clusters tbody tr:last-child").click();

    assertThat(find("#detail-id").getText()).isEqualTo("Cluster " + (clusters - 1));
    assertThat(browser.findElements(By.cssSelector("#map circle"))).hasSize(clusters);
    assertThat(
            browser.executeScript(
                "return drawnNodes.every(n => n.px > 0 && n.px < canvas.clientWidth && n.py > 0 &&"
                    + " n.py < canvas.clientHeight)"))
        .isEqualTo(true);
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
                "const {px, py} = clusters[arguments[0]].representative, box ="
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
