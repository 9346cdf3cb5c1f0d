package elli.report;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/**
 * Headless Chromium for the tests of one class. A request would break a page's security policy,
 * which is logged, and so fails the test.
 */
public final class Browser implements BeforeAllCallback, AfterEachCallback, AfterAllCallback {
  private ChromeDriver browser;
  private Path folder;

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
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
    browser.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
    folder = Files.createTempDirectory("pages");
    command(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(place -> Stream.of(names).map(name -> new File(place, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException {
    if (browser != null) {
      browser.quit();
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  public ChromeDriver driver() {
    return browser;
  }

  public void command(String name, Map<String, Object> parameters) {
    browser.executeCdpCommand(name, parameters);
  }

  public void open(String html) throws IOException {
    visit(
        Files.writeString(Files.createTempFile(folder, "report", ".html"), html)
            .toUri()
            .toString());
  }

  /** Loads the address afresh, as another reader would. */
  public void visit(String address) {
    browser.get("about:blank");
    browser.get(address);
    settle();
  }

  /** Waits for the picture, which comes last. */
  public void settle() {
    browser.executeAsyncScript(
        "const done = arguments[0]; (function look() {"
            + " document.querySelector('#drawing[aria-busy=false]') ? done() : setTimeout(look, 5)"
            + " })()");
  }

  public WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  public String text(String selector) {
    return find(selector).getText();
  }

  public List<String> texts(String selector) {
    return script(
        "return [...document.querySelectorAll(arguments[0])].map(each => each.innerText)",
        selector);
  }

  /** Uses a button by the keyboard. */
  public void press(String selector) {
    find(selector).sendKeys(Keys.ENTER);
  }

  public void type(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T> T script(String script, Object... arguments) {
    return (T) browser.executeScript(script, arguments);
  }

  public double number(String script) {
    return this.<Number>script(script).doubleValue();
  }

  /** Points at a place of the picture, which a script gives as {@code [x, y]}. */
  public Actions pointAt(String place) {
    settle();
    List<Number> point =
        script(
            "const [x, y] = "
                + place
                + ", box = canvas.getBoundingClientRect(); return [box.left + x, box.top + y]");
    return new Actions(browser).moveToLocation(point.get(0).intValue(), point.get(1).intValue());
  }

  /** The rows of the file that a button saves. */
  public List<Map<String, String>> download(String button, String name)
      throws IOException, InterruptedException {
    Path file = folder.resolve(name);
    Files.deleteIfExists(file);
    press(button);
    for (int tries = 0; tries < 3000 && !(Files.exists(file) && Files.size(file) > 0); tries++) {
      Thread.sleep(20);
    }
    String text = Files.readString(file);
    assertThat(text).startsWith("\ufeff");
    return Pages.rows(text.substring(1));
  }
}
