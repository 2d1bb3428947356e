package org.venotrace.analysis.timeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.Samples;
import org.venotrace.capture.Tshark;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.FlowTracker;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.ReadOptions;

class TimelineTest {
  @TempDir Path folder;

  private static Timeline timelineOf(Path capture) throws IOException {
    Timeline timeline = new Timeline();
    FlowTracker tracker =
        new FlowTracker(
            TrackerOptions.DEFAULT, (flow, trace) -> timeline.add(flow, trace, List.of(), 1));
    CaptureReader.read(List.of(capture), ReadOptions.DEFAULT, tracker);
    tracker.finish();
    return timeline;
  }

  private static List<SinglePacket> packets(List<Excerpt> excerpts) {
    return excerpts.stream()
        .flatMap(excerpt -> IntStream.range(0, excerpt.size()).mapToObj(excerpt::packet))
        .toList();
  }

  private static long nanos(String seconds) {
    return Math.round(Double.parseDouble(seconds) * 1e9);
  }

  @Test
  void theAckLineAndTheSackBlocksAreThoseOnTheWire() throws IOException {
    TreeMap<Long, Long> firstAcks = new TreeMap<>();
    List<long[]> blocks = new ArrayList<>();
    String fields = "frame.time_relative tcp.ack tcp.options.sack_le tcp.options.sack_re";
    for (String line : Tshark.fields(Samples.MIXED, "tcp.dstport == 5001", fields)) {
      String[] cells = line.trim().split(" ", -1);
      firstAcks.putIfAbsent(Long.parseLong(cells[1]), nanos(cells[0]));
      for (int i = 0; cells.length > 2 && i < cells[2].split(",", -1).length; i++) {
        long left = Long.parseLong(cells[2].split(",", -1)[i]);
        blocks.add(new long[] {nanos(cells[0]), left, Long.parseLong(cells[3].split(",", -1)[i])});
      }
    }

    Excerpt whole = timelineOf(Samples.MIXED).excerpts(Timeline.MAX_PACKETS).get(0);
    long[] passed = whole.acknowledgedTimes();
    int sacked = 0;
    for (int index = 0; index < whole.size(); index++) {
      SinglePacket packet = whole.packet(index);
      assertEquals(firstAcks.ceilingEntry(packet.end()).getValue(), passed[index], "" + packet);
      if (packet.reported() != Flow.UNKNOWN) {
        long firstNews =
            blocks.stream()
                .filter(block -> block[1] <= packet.seq() && packet.end() <= block[2])
                .mapToLong(block -> block[0])
                .reduce(passed[index], Math::min);
        assertEquals(firstNews, packet.reported(), "" + packet);
        sacked += firstNews < passed[index] ? 1 : 0;
      }
    }
    assertTrue(sacked > 100, "packets in SACK blocks: " + sacked);
  }

  @Test
  void goodputCountsEachByteOnce() throws IOException {
    GoodputBins bins = timelineOf(Samples.MIXED).goodput();

    assertEquals(6_000_000, IntStream.range(0, bins.size()).mapToLong(bins::bytes).sum());
    assertEquals(13.2, bins.size() * bins.binSeconds(), 0.1);
  }

  @Test
  void aLongFlowKeepsTheSinglePacketsOfItsEndsAndOfEveryLoss() throws IOException {
    Path capture = Samples.transfers(folder.resolve("a.pcap"), new int[] {100_000}, 9_000);
    List<SinglePacket> kept = packets(timelineOf(capture).excerpts(4096));

    assertTrue(kept.size() <= 4096, "kept " + kept.size());
    assertEquals(1, kept.get(0).seq());
    assertEquals(100_000_001, kept.get(kept.size() - 1).end());
    assertEquals(11, kept.stream().filter(packet -> packet.fate() == Fate.LOST).count());
  }

  @Test
  void withTooManyLossesThoseKeptAreSpreadOverTheFlow() throws IOException {
    Path capture = Samples.transfers(folder.resolve("a.pcap"), new int[] {100_000}, 500);
    List<SinglePacket> kept = packets(timelineOf(capture).excerpts(4096));

    assertEquals(5, kept.stream().map(packet -> packet.seq() / 20_000_000).distinct().count());
  }
}
