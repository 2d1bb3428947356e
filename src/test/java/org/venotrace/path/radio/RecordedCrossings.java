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
import java.util.function.IntFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.venotrace.flow.Flow;
import org.venotrace.flow.FlowSink;
import org.venotrace.flow.FlowTracker;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Trace;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.ReadOptions;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Legs;
import org.venotrace.path.timing.SenderClock;

/** Reads the legs in captures just as the product does, with the true mechanism of each loss. */
final class RecordedCrossings {
  private static final int MOST_LEGS = 8;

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
              crossings.addAll(crossings(flow, trace, end.equals("receiver"), drops));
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
              crossings.addAll(crossings(flow, trace, true, Map.of()));
            }
            if (legs.downstream()) {
              crossings.addAll(crossings(flow, trace, false, Map.of()));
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

  /** With and without TCP timestamps, if the flow has them. */
  private static List<Crossing> crossings(
      Flow flow, Trace trace, boolean upstream, Map<Long, Queue<Mechanism>> drops) {
    Leg leg = new Leg();
    if (upstream) {
      leg.fillUpstream(flow, trace, SenderClock.of(flow, trace, null));
    } else {
      leg.fillDownstream(flow, trace);
    }
    List<Mechanism> truth = new ArrayList<>();
    for (Loss loss : trace.losses()) {
      truth.add(drops.containsKey(loss.seq()) ? drops.get(loss.seq()).poll() : null);
    }
    IntFunction<Mechanism> lostBy = place -> truth.get(leg.loss[place]);
    Arrivals best = Arrivals.of(leg, trace, leg.size, flow.setup().timestamps());
    Crossing crossing = Crossing.of(best, leg::isLost, lostBy);
    if (best.source == Arrivals.Source.STAMPED_ACKS) {
      return List.of(
          crossing, Crossing.of(Arrivals.of(leg, trace, leg.size, false), leg::isLost, lostBy));
    }
    return upstream && best.hasDelays()
        ? List.of(crossing, crossing.withoutDelays())
        : List.of(crossing);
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
