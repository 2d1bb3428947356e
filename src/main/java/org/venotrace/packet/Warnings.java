package org.venotrace.packet;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import org.venotrace.capture.Clock;

/** Puts into sentences those counts that weaken the answer. */
final class Warnings {
  private static final int MAX_FILES_NAMED = 5;

  /** Oddities in fewer than one packet of so many are only counted. */
  private static final int NEGLIGIBLE = 100;

  /** So many other packets for each of TCP suggest that the transfer is among them. */
  private static final int DOMINANT = 10;

  private final List<String> sentences = new ArrayList<>();
  private final Counts counts;
  private final long segments;

  Warnings(Counts counts, long segments) {
    this.counts = counts;
    this.segments = segments;
  }

  void ofFiles(List<String> faults) {
    for (String fault : faults.subList(0, Math.min(faults.size(), MAX_FILES_NAMED))) {
      sentences.add(
          fault + (fault.endsWith(" is empty") ? "." : "; what came before that was analyzed."));
    }
    if (faults.size() > MAX_FILES_NAMED) {
      sentences.add("Other files that end early: " + (faults.size() - MAX_FILES_NAMED) + ".");
    }
    always(
        Count.DROPPED_BY_CAPTURE,
        "The capturing program dropped %; a shorter snap length or a larger buffer avoids that.");
  }

  void ofOverlap(List<String> files) {
    if (!files.isEmpty()) {
      sentences.add(
          String.join(" and ", files)
              + " overlap in time and were merged as parts of one capture. If they are unrelated,"
              + " batch analyzes each by itself.");
    }
  }

  void ofClock(Clock clock) {
    if (clock.steps() > 0) {
      sentences.add(
          "The capture's clock steps back by "
              + BigDecimal.valueOf(clock.firstStep(), 9).setScale(3, RoundingMode.HALF_UP)
              + " s at frame "
              + clock.firstStepFrame()
              + (clock.steps() == 1 ? "" : " (" + clock.steps() + " steps in all)")
              + "; later times were moved to follow on, so they differ from Wireshark's."
              + (clock.steps() == 1 ? "" : " If the frames are unsorted, run reordercap first."));
    }
    if (clock.coarseTick() > 0) {
      sentences.add(
          "The capture's clock ticks only every "
              + BigDecimal.valueOf(clock.coarseTick(), 6)
                  .setScale(1, RoundingMode.HALF_UP)
                  .stripTrailingZeros()
                  .toPlainString()
              + " ms, which hides short queues; the causes and the what-if may be wrong.");
    }
  }

  void ofFrames(Collection<Integer> unknownLinks) {
    always(
        Count.UNKNOWN_LINK_TYPE,
        "Skipped % of " + linkTypes(unknownLinks) + ", which cannot be decoded.");
    always(
        Count.HEADERS_CUT,
        "The snap length cut % before the end of the TCP header; these were skipped."
            + " Capture with -s 128 or more, -s 256 for tunnels, and -s 0 in monitor mode.");
    always(
        Count.WLAN_AGGREGATES_CUT,
        "The snap length cut % with several segments inside (A-MSDU), which hides the later"
            + " ones. Capture whole frames on Wi-Fi: -s 0.");
    unlessRare(
        Count.OPTIONS_CUT,
        "The snap length cut the TCP options of %, so SACK blocks may be missing and losses are"
            + " less certain. Capture with -s 128 or more, -s 256 for tunnels, and -s 0 in monitor mode.");
    unlessRare(
        Count.SEEN_ON_ANOTHER_INTERFACE,
        "Left out % that passed a second interface; each flow is taken where it first appears.");
    unlessRare(
        Count.SEEN_ACROSS_A_MIDDLEBOX,
        "Left out % seen again on the other side of a NAT or a firewall; each connection has the"
            + " addresses with which it first appears.");
    unlessRare(Count.MIRRORED_TWICE, "Left out % that a mirror port or the host showed again.");
    unlessRare(Count.MALFORMED, "Skipped % with malformed headers.");
    always(
        Count.NESTED_TOO_DEEP,
        "Skipped % with more than "
            + Decoder.MAX_DEPTH
            + " headers before TCP, or 802.11 in 802.11.");
    unlessRare(
        Count.LONGER_THAN_FRAME,
        "In % the IP header gives a greater length than the frame has; the IP header was trusted.");
    unlessRare(Count.INCOMPLETE_DATAGRAMS, "Skipped % of which some IP fragments are missing.");
    unlessRare(
        Count.WLAN_INCOMPLETE_FRAMES, "Skipped % of which some 802.11 fragments are missing.");
    always(
        Count.WLAN_BEYOND_STATION_LIMIT,
        "The capture has more stations than are followed, so stations.csv leaves out %.");
    if (counts.get(Count.WLAN_BAD_FCS) * 10 > counts.get(Count.WLAN_FRAMES)) {
      always(
          Count.WLAN_BAD_FCS,
          "The monitor received % corrupted, which were skipped; place it nearer to the access"
              + " point.");
    }
    if (counts.get(Count.QUIC) > segments) {
      always(
          Count.QUIC,
          "The capture has more UDP on port 443 (%) than TCP. That is probably QUIC, which cannot"
              + " be analyzed; turn HTTP/3 off in the client to make it use TCP.");
    }
    if (segments == 0) {
      always(
          Count.FILTERED_OUT,
          "The filter rejected % and left no TCP. It sees the outermost headers: tagged frames"
              + " need 'vlan and ...'.");
    }
  }

  void ofOtherProtocols(OtherProtocols others) {
    long tunnelled = counts.get(Count.UNREADABLE_TUNNEL);
    if (tunnelled > 0) {
      unlessRare(
          Count.UNREADABLE_TUNNEL,
          "Skipped % of tunnels that cannot be read: "
              + others.commonest(true)
              + ". To see TCP inside one, capture on the tunnel's own interface.");
    }
    if (counts.get(Count.NOT_TCP) - tunnelled > DOMINANT * segments) {
      String named = others.commonest(false);
      if (!named.isEmpty()) {
        sentences.add("Most packets are not TCP. The commonest of those: " + named + ".");
      }
    }
  }

  static String linkTypes(Collection<Integer> numbers) {
    StringJoiner text =
        new StringJoiner(", ", numbers.size() == 1 ? "link type " : "link types ", "");
    for (int number : numbers) {
      text.add(Integer.toString(number));
    }
    return text.toString();
  }

  private void unlessRare(Count count, String sentence) {
    if (counts.get(count) * NEGLIGIBLE >= segments) {
      always(count, sentence);
    }
  }

  /** The number of packets takes the place of the percent sign. */
  private void always(Count count, String sentence) {
    long packets = counts.get(count);
    if (packets > 0) {
      sentences.add(sentence.replace("%", packets + (packets == 1 ? " packet" : " packets")));
    }
  }

  void add(List<String> more) {
    sentences.addAll(more);
  }

  List<String> toList() {
    return List.copyOf(sentences);
  }
}
