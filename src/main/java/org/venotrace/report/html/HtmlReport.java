package org.venotrace.report.html;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.Events;
import org.venotrace.analysis.Leader;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Request;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.CaptureHealth;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.text.Answer;
import org.venotrace.report.text.Units;
import org.venotrace.report.text.ViewText;

/**
 * report.html: the page of one analysis. Its text is here, and what its script draws is in {@link
 * PageData}.
 */
public final class HtmlReport {
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "tcp", "TCP", "ip", "IP", "quic", "QUIC", "acks", "ACKs", "wlan", "Wi-Fi", "fcs", "FCS");

  private HtmlReport() {}

  public static void write(Analysis analysis, Replays replays, OutputStream out)
      throws IOException {
    PageShell.write(
        "analysis", texts(analysis, replays), json -> PageData.write(json, analysis, replays), out);
  }

  private static Map<String, Object> texts(Analysis analysis, Replays replays) {
    List<String> answer = Answer.sentences(analysis, replays);
    Map<String, Object> page = new HashMap<>();
    page.put("kind", "report");
    page.put("name", Terminal.safe(analysis.name()));
    page.put("about", Terminal.safe(about(analysis)));
    page.put("headline", answer.get(0));
    page.put("answer", answer.subList(1, answer.size()));
    page.put("hasFlows", !analysis.listed().isEmpty());
    page.put("advice", Answer.advice(analysis));
    page.put("warnings", analysis.warnings().stream().map(Terminal::safe).toList());
    page.put("hasWarnings", !analysis.warnings().isEmpty());
    page.put("health", health(analysis));
    page.put("leftOut", leftOut(analysis, replays));
    page.put("settings", ": " + settings(analysis.input()));
    return page;
  }

  private static String about(Analysis analysis) {
    CaptureHealth capture = analysis.capture();
    int files = capture.files().size();
    String about =
        Units.count(capture.frames(), "frame", "frames")
            + (files > 1 ? " in " + files + " files" : "");
    if (capture.frames() == 0) {
      return about;
    }
    LocalDateTime start =
        LocalDateTime.ofEpochSecond(capture.startEpochNanos() / 1_000_000_000, 0, ZoneOffset.UTC);
    return about
        + " over "
        + Units.duration(capture.durationNanos() / 1e9)
        + ", from "
        + start.toString().replace('T', ' ')
        + " UTC"
        + (analysis.others().isEmpty() ? "" : ". " + String.join(" ", ViewText.captures(analysis)));
  }

  private static List<Map<String, String>> health(Analysis analysis) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (Map.Entry<String, Long> count : analysis.healthCounts().entrySet()) {
      StringJoiner label = new StringJoiner(" ");
      for (String word : count.getKey().split("_", -1)) {
        label.add(SPELLINGS.getOrDefault(word, word));
      }
      rows.add(Map.of("label", label.toString(), "count", Units.count(count.getValue())));
    }
    return rows;
  }

  private static List<String> leftOut(Analysis analysis, Replays replays) {
    long flows = analysis.totals().flows();
    int plotted = Math.min(PageData.MAX_PLOTTED, analysis.leaders().size());
    int replayed = Math.min(plotted, replays.whatIfs().size());
    String ofAll = " of " + Units.count(flows) + " flows";
    List<String> sentences = new ArrayList<>();
    if (analysis.totals().unselectedFlows() > 0) {
      sentences.add(
          Units.count(analysis.totals().unselectedFlows(), "flow", "flows")
              + " that --host, --port or --flow did not select.");
    }
    if (flows > analysis.listed().size()) {
      sentences.add(
          "The table has "
              + Units.count(analysis.listed().size())
              + ofAll
              + "; flows.csv has all.");
    }
    if (flows > plotted) {
      sentences.add("There are plots for " + plotted + ofAll + "; --flow N plots any other.");
    }
    if (replayed == 0 && flows > 0) {
      sentences.add("No flow was replayed with other senders.");
    } else if (flows > replayed) {
      sentences.add("There is a what-if for " + replayed + ofAll + "; --flow N replays any other.");
    }
    List<Leader> shown = analysis.leaders().subList(0, plotted);
    if (shown.stream()
        .anyMatch(
            leader ->
                leader.timeline().points().transmissions()
                    > PageData.packetsOf(shown.indexOf(leader)))) {
      sentences.add(
          "Of a long flow, single packets are kept only at its ends and around losses and stalls.");
    }
    if (shown.stream().anyMatch(HtmlReport::marksOnlySomeLosses)) {
      sentences.add("Where a flow has very many losses, only some are marked; losses.csv has all.");
    }
    Events events = analysis.totals().events();
    if (events.count() > events.listed().size()) {
      sentences.add("Where there are very many events, only the longest; events.csv has all.");
    }
    if (analysis.capture().air().stations().size() > WifiJson.MAX_LISTED) {
      sentences.add(
          "All but the " + WifiJson.MAX_LISTED + " busiest stations; stations.csv has all.");
    }
    return sentences;
  }

  private static boolean marksOnlySomeLosses(Leader leader) {
    return leader.timeline().losses().size() < leader.result().flow().counts().losses();
  }

  private static String settings(Request input) {
    TrackerOptions tracking = input.tracking();
    String filter = input.reading().filter();
    Path second = input.beforeRadio();
    return "classifier "
        + Units.word(input.judging().classifier())
        + ", Veno's rule in its "
        + Units.word(input.judging().venoForm())
        + " form"
        + (second == null ? "" : ", second capture " + second.getFileName())
        + (filter == null ? "" : ", filter " + filter)
        + (tracking.shards() == 1
            ? ""
            : ", shard " + (tracking.shard() + 1) + "/" + tracking.shards());
  }
}
