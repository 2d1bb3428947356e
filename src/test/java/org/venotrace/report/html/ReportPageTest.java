package org.venotrace.report.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.venotrace.Samples;
import org.venotrace.Venotrace;
import org.venotrace.capture.Tshark;
import org.venotrace.report.AnalysisFiles;

/** Uses real reports in headless Chromium. */
class ReportPageTest {
  private static final String MARKUP =
      "<img src=x onerror=alert(1)><!--<script>{{name}}&amp;'\".pcap";

  private static ChromeDriver browser;

  @TempDir Path folder;

  @BeforeEach
  void startBrowser() {
    Optional<Path> chromium = Samples.program("chromium");
    Optional<Path> driver = Samples.program("chromedriver");
    if (chromium.isEmpty() || driver.isEmpty()) {
      System.err.println("Skipping a test of report.html: install chromium and chromium-driver.");
    }
    assumeTrue(chromium.isPresent() && driver.isPresent(), "Chromium is not installed");
    if (browser == null) {
      LoggingPreferences logs = new LoggingPreferences();
      logs.enable(LogType.BROWSER, Level.WARNING);
      logs.enable(LogType.PERFORMANCE, Level.ALL);
      ChromeOptions options = new ChromeOptions().setBinary(chromium.get().toFile());
      options.addArguments(
          "--headless",
          "--disable-gpu",
          "--disable-dev-shm-usage",
          "--disable-background-networking",
          "--disable-component-update",
          "--host-resolver-rules=MAP * ~NOTFOUND");
      if (System.getProperty("user.name").equals("root")) {
        // Chromium's sandbox does not start as root, which CI often is.
        options.addArguments("--no-sandbox");
      }
      options.setCapability("goog:loggingPrefs", logs);
      browser =
          new ChromeDriver(
              new ChromeDriverService.Builder()
                  .usingDriverExecutable(driver.get().toFile())
                  .build(),
              options);
    }
    resize(1280);
  }

  @AfterEach
  void noConsoleErrorAndNoRequest() throws IOException {
    if (browser == null) {
      return;
    }
    assertEquals(List.of(), browser.manage().logs().get(LogType.BROWSER).getAll());
    List<String> requests = new ArrayList<>();
    for (LogEntry entry : browser.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode event = new ObjectMapper().readTree(entry.getMessage()).get("message");
      if (event.get("method").asText().equals("Network.requestWillBeSent")) {
        requests.add(event.at("/params/request/url").asText());
      }
    }
    requests.removeIf(url -> url.startsWith("data:"));
    assertEquals(List.of(folder.resolve(AnalysisFiles.PAGE).toUri().toString()), requests);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void showsMarkupAsTextAndLetsOneZoomAndChooseALoss() throws IOException {
    open(Venotrace.of(Files.copy(Samples.MIXED, folder.resolve(MARKUP))).replay("reno", "bbr"));
    assertEquals(MARKUP, find("h1").getText());
    assertEquals(List.of(), browser.findElements(By.tagName("img")));
    assertEquals(2, browser.findElements(By.cssSelector("#senders .range")).size());

    // The links logged the last drop at the very end of the transfer: the plot's top right corner.
    WebElement plot = find("#sequence-plot .u-over");
    browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", plot);
    int right = plot.getSize().width / 2;
    int top = -plot.getSize().height / 2;
    new Actions(browser).moveToElement(plot, right - 6, top + 30).click().perform();
    assertEquals("Loss 46 of 46", find("#loss h3").getText());
    find("#loss-next").click();
    assertTrue(find("#loss").getText().contains("92673 to 94120"));
    if (Samples.program("tshark").isPresent()) {
      String data = "(" + find("#loss-filter").getText() + ") && tcp.len > 0";
      assertEquals(List.of("92673", "92673"), Tshark.fields(Samples.MIXED, data, "tcp.seq"));
    }

    List<String> whole = pictures();
    new Actions(browser)
        .moveToElement(plot)
        .clickAndHold()
        .moveByOffset(right / 2, 0)
        .release()
        .perform();
    assertEquals(13.2 / 4, shownSeconds(), 0.2);
    List<String> zoomed = pictures();
    assertEquals(5, zoomed.size());
    assertTrue(Collections.disjoint(whole, zoomed), "every plot follows the zoom");
    find("[data-move=whole]").click();
    assertEquals(13.2, shownSeconds(), 0.3);
  }

  @Test
  void sortsAndFiltersFlowsAndOpensOne() throws IOException {
    open(Venotrace.of(Samples.transfers(folder.resolve("a.pcap"), new int[] {30, 5, 200}, 99)));
    assertEquals(List.of("200 kB", "30.0 kB", "5.00 kB"), cells(4));

    find("#flow-table th:nth-child(3) button").click();
    assertEquals(List.of("10.0.0.1:10001", "10.0.0.2:10002", "10.0.0.3:10003"), cells(3));
    find("#flow-table th:nth-child(4) button").click();
    find("#flow-table th:nth-child(4) button").click();
    assertEquals(List.of("5.00 kB", "30.0 kB", "200 kB"), cells(4));

    find("#flow-filter").sendKeys(":10002");
    assertEquals(List.of("5.00 kB"), cells(4));
    find("#flow-table td button").click();
    assertTrue(find("#flow-title").getText().startsWith("Flow 2 "));
    assertFalse(find("#loss").isDisplayed());
  }

  @Test
  void anAirCaptureFitsAPhoneInBothThemes() throws IOException {
    resize(360);
    open(Venotrace.of(Samples.AIR).replay("reno", "veno"));
    String plots = find("#other-plots").getText();
    assertTrue(plots.contains("Wi-Fi retries"), plots);
    assertEquals(360L, browser.executeScript("return document.documentElement.scrollWidth"));

    String light = find("body").getCssValue("background-color");
    find("#theme").click();
    assertNotEquals(light, find("body").getCssValue("background-color"));
  }

  @Test
  void theFiguresOfAnUntrustedReplayWaitToBeAskedFor() throws IOException {
    Path capture = Samples.transfers(folder.resolve("short.pcap"), new int[] {60}, 99);
    open(Venotrace.of(capture).replay("reno"));
    assertTrue(find("#gain").getText().startsWith("It is too short"));
    assertFalse(find("#senders").isDisplayed());

    find("#show-figures").click();
    assertTrue(find("#senders").isDisplayed());
    assertTrue(find("#windows canvas").getSize().width > 1000);
  }

  private void open(Venotrace analysis) throws IOException {
    analysis.writeTo(folder).analyze();
    browser.get(folder.resolve(AnalysisFiles.PAGE).toUri().toString());
  }

  private static void resize(int width) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", width < 600));
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static List<String> cells(int column) {
    By cells = By.cssSelector("#flow-table td:nth-child(" + column + ")");
    return browser.findElements(cells).stream().map(WebElement::getText).toList();
  }

  private static List<String> pictures() {
    return browser
        .findElements(By.cssSelector("#sequence-plot canvas, #other-plots canvas"))
        .stream()
        .map(canvas -> (String) browser.executeScript("return arguments[0].toDataURL()", canvas))
        .toList();
  }

  private static double shownSeconds() {
    WebElement timeline = find("#timeline");
    return Double.parseDouble(timeline.getDomAttribute("data-max"))
        - Double.parseDouble(timeline.getDomAttribute("data-min"));
  }
}
