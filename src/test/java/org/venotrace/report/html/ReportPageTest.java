package org.venotrace.report.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
  private String page = AnalysisFiles.PAGE;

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
    assertEquals(List.of(folder.resolve(page).toUri().toString()), requests);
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
    assertFalse(find("body").getText().matches("(?s).*(\\de[+-]\\d|undefined|NaN|null).*"));
    for (WebElement cell : browser.findElements(By.cssSelector("#senders td.number"))) {
      assertTrue(cell.getText().matches(".*\\w.*"), "a blank cell in the what-if");
    }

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
  void aLossOpensToSinglePacketsWithTheirAcksAndSackBlocks() throws IOException {
    open(Venotrace.of(Samples.MIXED));
    find("#loss-zoom").click();
    assertTrue(shownSeconds() < 1, "shown: " + shownSeconds());
    for (String line : List.of("ack", "resend", "window")) {
      assertTrue(pixelsOf(line) > 10, line);
    }
    assertTrue(find("#sequence-plot .key").getText().contains("SACK block"));

    // The pointer goes up through the loss's time until it meets the packet.
    Object facts =
        browser.executeScript(
            """
            const over = document.querySelector("#sequence-plot .u-over");
            const {left, top, width, height} = over.getBoundingClientRect();
            const {min, max} = document.querySelector("#timeline").dataset;
            const clientX = left + (width * (arguments[0] - min)) / (max - min);
            for (let clientY = top + height; clientY > top; clientY--) {
              over.dispatchEvent(new MouseEvent("mousemove", {clientX, clientY}));
              if (over.textContent.includes("Lost")) return over.textContent;
            }
            """,
            Double.parseDouble(
                Files.readAllLines(folder.resolve("losses.csv")).get(1).split(",", -1)[1]));
    assertTrue(String.valueOf(facts).contains("Bytes 92673 to 94120"), String.valueOf(facts));

    new Actions(browser).doubleClick(find("#other-plots .u-over")).perform();
    assertEquals(13.3, shownSeconds(), 0.3);
  }

  @Test
  void aClosedWindowFillsTheBudgetAndItsEventZoomsThePlots() throws IOException {
    open(Venotrace.of(EventfulCaptures.closedWindow(folder.resolve("a.pcap"))));
    WebElement bar = find("#answer-budget .budget");
    WebElement part = bar.findElement(By.cssSelector("[style*=why-receive-window]"));
    assertEquals(1 / 4.3, (double) part.getSize().width / bar.getSize().width, 0.01);
    assertTrue(pixelsOf("why-receive-window") > 500, "the band shows it too");

    assertEquals("1 × closed window", find("#event-counts").getText());
    find("#event-table td button").click();
    assertEquals(5.0 / 3, shownSeconds(), 0.1);
  }

  @Test
  void aThousandFlowsFitTheWidthOfALaptopAndOfAPhone() throws IOException {
    int[] segments = new int[1200];
    Arrays.fill(segments, 3);
    open(Venotrace.of(Samples.transfers(folder.resolve("a.pcap"), segments, 2)));
    assertTrue(find("#flow-count").getText().startsWith("1,000 of 1,200 flows"));

    for (int width : new int[] {1024, 360}) {
      resize(width);
      String beyond = "const box = arguments[0]; return box.scrollWidth - box.clientWidth";
      assertEquals(0L, browser.executeScript(beyond, find("#flows .scroll")), "at " + width);
    }
  }

  @Test
  void theStationsOfAnAirCaptureAreShownWithoutAnyFlow() throws IOException {
    open(Venotrace.of(Samples.AIR).ports(1));

    assertEquals(List.of(), browser.findElements(By.id("flow")));
    assertTrue(find("#station-table").getText().contains("dBm"));
    String plots = find("#wifi-plots").getText();
    for (String title : List.of("Rate", "Signal", "Retries", "Airtime")) {
      assertTrue(plots.contains(title), plots);
    }
  }

  @Test
  void aCaptureWithoutPayloadListsItsFailedConnection() throws IOException {
    open(Venotrace.of(EventfulCaptures.unanswered(folder.resolve("a.pcap"))));

    String row = find("#event-table tbody").getText();
    assertTrue(row.contains("unanswered") && row.contains("10.0.0.1:10001 → 192.0.2.1:80"), row);
    assertTrue(find(".advice").isDisplayed());
    assertFalse(find("#wifi").isDisplayed());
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

  @Test
  void aBatchsIndexSortsFiltersAndLinksToEachReport() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Samples.transfers(in.resolve("a #1?.pcap"), new int[] {20}, 7);
    Samples.transfers(in.resolve(MARKUP), new int[] {300}, 999);
    Files.writeString(in.resolve("<b>broken.pcap"), "no capture");
    Venotrace.of(in).writeTo(folder).batch();
    openPage("index.html");
    assertTrue(find("#failures").getText().contains("<b>broken.pcap"));

    find("#capture-table th:nth-child(4) button").click();
    WebElement first = find("#capture-table a");
    assertEquals("a #1?", first.getText());
    assertTrue(Files.exists(Path.of(URI.create(first.getDomProperty("href")))));
    find("#capture-filter").sendKeys("onerror");
    assertEquals(MARKUP.replace(".pcap", ""), find("#capture-table a").getText());
  }

  @Test
  void aComparisonOverlaysItsFlowsAndFitsAPhone() throws IOException {
    Path after = Samples.transfers(folder.resolve(MARKUP), new int[] {300}, 999);
    Venotrace.of(Samples.AIR).writeTo(folder).compare(Venotrace.of(after));
    resize(390);
    openPage("compare.html");
    assertTrue(find("h1").getText().endsWith(MARKUP));
    assertTrue(find("#overlays .u-legend").getText().matches("(?s).*before.*after.*"));
    assertEquals(390L, browser.executeScript("return document.documentElement.scrollWidth"));

    double whole = Double.parseDouble(find("#overlays").getDomAttribute("data-max"));
    find("[data-move=closer]").click();
    assertEquals(
        0.7 * whole, Double.parseDouble(find("#overlays").getDomAttribute("data-max")), 1e-6);
  }

  private void openPage(String name) {
    page = name;
    browser.get(folder.resolve(page).toUri().toString());
  }

  private void open(Venotrace analysis) throws IOException {
    analysis.writeTo(folder).analyze();
    openPage(AnalysisFiles.PAGE);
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

  /** How many pixels of the time-sequence graph have this colour of the theme. */
  private static long pixelsOf(String colour) {
    return (Long)
        browser.executeScript(
            """
            const canvas = document.querySelector("#sequence-plot canvas");
            const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
            copy.drawImage(canvas, 0, 0);
            const hex = getComputedStyle(canvas).getPropertyValue("--" + arguments[0]);
            const wanted = hex.match(/\\w\\w/g).map((pair) => parseInt(pair, 16));
            const {data} = copy.getImageData(0, 0, canvas.width, canvas.height);
            let count = 0;
            for (let at = 0; at < data.length; at += 4) {
              if (data[at + 3] > 200 && wanted.every((part, i) => Math.abs(data[at + i] - part) < 9)) count++;
            }
            return count;
            """,
            colour);
  }

  private static double shownSeconds() {
    WebElement timeline = find("#timeline");
    return Double.parseDouble(timeline.getDomAttribute("data-max"))
        - Double.parseDouble(timeline.getDomAttribute("data-min"));
  }
}
