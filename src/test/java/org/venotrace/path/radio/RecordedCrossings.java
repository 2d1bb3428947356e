package org.venotrace.path.radio;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.venotrace.flow.Flow;
import org.venotrace.flow.FlowSink;
import org.venotrace.flow.FlowTracker;
import org.venotrace.flow.Trace;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.ReadOptions;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Legs;
import org.venotrace.path.timing.SenderClock;

/** Reads the legs in captures just as the product does, with the true mechanism of each loss. */
final class RecordedCrossings {
  private static final int MOST_LEGS = 6;

  private RecordedCrossings() {}

  /** A case is a Wi-Fi one if it was also captured in the air. */
  static boolean isWifi(Path labelled) {
    return Files.exists(labelled.resolve("air.pcap.gz"));
  }

  /** The measured flow of a labelled case, at the sender and at the receiver. */
  static List<Crossing> ofCase(Path folder) throws IOException {
    JsonNode facts = new ObjectMapper().readTree(folder.resolve("case.json").toFile());
    List<Crossing> crossings = new ArrayList<>();
    for (String end : List.of("sender", "receiver")) {
      Map<Long, Queue<Mechanism>> drops = isWifi(folder) ? drops(folder, facts) : Map.of();
      int before = crossings.size();
      track(
          folder.resolve(end + ".pcap.gz"),
          (flow, trace) -> {
            if (flow.source().port() == facts.get("src_port").asInt()
                && crossings.size() == before) {
              crossings.add(crossing(flow, trace, end.equals("receiver"), drops));
            }
          });
    }
    return crossings;
  }

  /** The first legs in any capture that are long enough to be judged. */
  static List<Crossing> ofCapture(Path file) throws IOException {
    List<Crossing> crossings = new ArrayList<>();
    track(
        file,
        (flow, trace) -> {
          if (trace.size() >= RadioFinder.LEAST_PACKETS && crossings.size() < MOST_LEGS) {
            Legs legs = Legs.of(flow, trace);
            if (legs.upstream()) {
              crossings.add(crossing(flow, trace, true, Map.of()));
            }
            if (legs.downstream()) {
              crossings.add(crossing(flow, trace, false, Map.of()));
            }
          }
        });
    return crossings;
  }

  private static void track(Path file, FlowSink sink) throws IOException {
    FlowTracker tracker = new FlowTracker(TrackerOptions.DEFAULT, sink);
    CaptureReader.read(List.of(file), ReadOptions.DEFAULT, tracker);
    tracker.finish();
  }

  private static Crossing crossing(
      Flow flow, Trace trace, boolean upstream, Map<Long, Queue<Mechanism>> drops) {
    Leg leg = new Leg();
    if (upstream) {
      leg.fillUpstream(flow, trace, SenderClock.of(flow, trace, null));
    } else {
      leg.fillDownstream(flow, trace);
    }
    Arrivals arrivals = Arrivals.of(leg, trace, leg.size);
    return Crossing.of(
        arrivals,
        index ->
            IntStream.rangeClosed(
                    arrivals.holes.get(index).first(), arrivals.holes.get(index).last())
                .filter(leg::isLost)
                .mapToObj(place -> drops.get(trace.seq(leg.row[place])))
                .map(waiting -> waiting == null ? null : waiting.poll())
                .toList());
  }

  private static Map<Long, Queue<Mechanism>> drops(Path folder, JsonNode facts) throws IOException {
    boolean expires = facts.at("/measured/drops_by_mechanism").has("mac_lifetime");
    Map<Long, Queue<Mechanism>> drops = new HashMap<>();
    try (Reader reader = Files.newBufferedReader(folder.resolve("drops.csv"))) {
      for (CSVRecord row : CSVFormat.DEFAULT.builder().setHeader().get().parse(reader)) {
        drops
            .computeIfAbsent(Long.valueOf(row.get("seq")), seq -> new ArrayDeque<>())
            .add(mechanism(row.get(row.isMapped("mechanism") ? "mechanism" : "cause"), expires));
      }
    }
    return drops;
  }

  private static Mechanism mechanism(String label, boolean expires) {
    return switch (label) {
      case "radio", "random" -> Mechanism.RETRIES;
      case "discarded", "roam" -> Mechanism.ABSENCE;
      case "ap_queue", "station_queue" -> Mechanism.MANAGED_QUEUE;
      case "ap_sleep_queue" -> Mechanism.SLEEP_BUFFER;
      case "wired_queue" -> Mechanism.FULL_QUEUE;
      case "congestive" -> expires ? Mechanism.MANAGED_QUEUE : Mechanism.FULL_QUEUE;
      default -> throw new IllegalArgumentException("no mechanism is called " + label);
    };
  }
}
