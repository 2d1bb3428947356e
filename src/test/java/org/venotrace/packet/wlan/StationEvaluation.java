package org.venotrace.packet.wlan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.ReadOptions;
import org.venotrace.packet.wlan.station.StationSummary;

/**
 * Sets the stations' troubles and frames given up against the Wi-Fi lab's own record, for
 * docs/stations.md. Arguments: folders of labelled cases.
 */
public final class StationEvaluation {
  /** The address of the lab's measured station. */
  private static final long STATION = 0x0200_0000_0100L;

  private StationEvaluation() {}

  public static void main(String[] arguments) throws IOException {
    Map<String, Map<String, Integer>> verdicts = new TreeMap<>();
    List<Double> errors = new ArrayList<>();
    for (String argument : arguments) {
      try (Stream<Path> listed = Files.list(Path.of(argument))) {
        for (Path folder : listed.filter(one -> Files.exists(one.resolve("case.json"))).toList()) {
          JsonNode facts = new ObjectMapper().readTree(folder.resolve("case.json").toFile());
          List<StationSummary> links = linksOf(folder.resolve("air.pcap.gz"));
          verdicts
              .computeIfAbsent(setUp(facts), unused -> new TreeMap<>())
              .merge(links.get(0).troubles().toString(), 1, Integer::sum);
          boolean upload = facts.path("upload").asInt() == 1;
          long found = links.stream().mapToLong(one -> one.down().givenUp()).sum();
          double truth = facts.path("measured").path("mac_gave_up").asDouble();
          if (truth >= 10 && !upload) {
            errors.add(Math.abs(found / truth - 1));
          }
        }
      }
    }
    verdicts.forEach((setUp, named) -> System.out.println(setUp + ": " + named));
    errors.sort(null);
    System.out.printf(
        Locale.ROOT,
        "frames given up, %d downloads with 10 or more: off by %.0f%% in the median, %.0f%% at most%n",
        errors.size(),
        100 * errors.get(errors.size() / 2),
        100 * errors.get(errors.size() - 1));
  }

  private static List<StationSummary> linksOf(Path capture) throws IOException {
    return CaptureReader.read(List.of(capture), ReadOptions.DEFAULT, segment -> {})
        .air()
        .stations()
        .stream()
        .filter(one -> one.station() == STATION)
        .toList();
  }

  private static String setUp(JsonNode facts) {
    if (facts.has("rival")) {
      return "a second network";
    }
    if (facts.has("noise_share")) {
      return "bursts of noise";
    }
    if (facts.path("snr_end_db").asDouble(facts.path("snr_db").asDouble()) <= 12) {
      return "a signal that is or gets weak";
    }
    return facts.path("rice_k").asDouble() <= 4 ? "deep fading" : "a steady signal";
  }
}
