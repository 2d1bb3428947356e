package org.venotrace.packet.wlan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.LinkType.IEEE802_11;
import static org.venotrace.capture.LinkType.RADIOTAP;
import static org.venotrace.capture.Octets.be16;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.le16;
import static org.venotrace.capture.Octets.patched;
import static org.venotrace.capture.Octets.u8;
import static org.venotrace.packet.wlan.Air.ACCESS_POINT;
import static org.venotrace.packet.wlan.Air.FROM_DS;
import static org.venotrace.packet.wlan.Air.OTHER_ACCESS_POINT;
import static org.venotrace.packet.wlan.Air.OTHER_STATION;
import static org.venotrace.packet.wlan.Air.RETRY;
import static org.venotrace.packet.wlan.Air.STATION;
import static org.venotrace.packet.wlan.Air.ack;
import static org.venotrace.packet.wlan.Air.down;
import static org.venotrace.packet.wlan.Air.up;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.flow.FlowTracker;
import org.venotrace.flow.Trace;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.ReadOptions;
import org.venotrace.packet.Recording;

/** What a flow's transmissions are, given the frames in which a monitor hears them. */
class AirTransmissionsTest {
  @TempDir Path folder;

  private final Recording recording = new Recording(IEEE802_11);

  /** Segment 0, 1, 2 and so on, with that IP ID. */
  private static byte[] segment(int number, int id) {
    return patched(Air.msdu(1 + 100 * number), 12, be16(id));
  }

  private Trace trace() throws IOException {
    List<Trace> traces = new ArrayList<>();
    FlowTracker tracker =
        new FlowTracker(TrackerOptions.DEFAULT, (flow, trace) -> traces.add(trace));
    CaptureReader.read(
        List.of(recording.write(folder.resolve("air"), 999)), ReadOptions.DEFAULT, tracker);
    tracker.finish();
    assertEquals(1, traces.size());
    return traces.get(0);
  }

  /** Each row as its segment's number, its attempts, and how they ended. */
  private static List<String> rows(Trace trace) {
    return IntStream.range(0, trace.size())
        .mapToObj(
            row ->
                trace.seq(row) / 100
                    + "x"
                    + trace.attempts(row)
                    + (trace.linkConfirmed(row) ? " confirmed" : "")
                    + (trace.linkGivenUp(row) ? " given up" : ""))
        .toList();
  }

  @Test
  void aFrameFirstHeardInARetryKeepsItsPlaceAlsoWhereTheNumbersWrap() throws IOException {
    recording
        .add(down(4094).frame(segment(0, 1)), down(0).frame(segment(2, 3)))
        .pause(50_000)
        .add(down(4095).with(RETRY).frame(segment(1, 2)));
    Trace trace = trace();
    assertEquals(List.of("0x1", "1x1", "2x1"), rows(trace));
    assertTrue(trace.seen(1) && trace.firstAttemptMissed(1));
    assertEquals(3, trace.frame(1));
    assertEquals(List.of(), trace.losses());
  }

  @Test
  void aFrameWithALaterNumberIsAResendByTcp() throws IOException {
    recording
        .add(down(1).frame(segment(0, 1)), down(2).frame(segment(2, 3)))
        .pause(50_000)
        .add(down(3).with(RETRY).frame(segment(1, 4)));
    Trace trace = trace();
    assertEquals(List.of("0x1", "1x0", "2x1", "1x1"), rows(trace));
    assertEquals(1, trace.losses().size());
  }

  @Test
  void aRelayedPacketWithoutAnIdIsOneTransmissionWithItsLastHopsAttempts() throws IOException {
    byte[] packet = segment(0, 0);
    byte[] onward = down(7).with(RETRY).frame(packet);
    recording
        .add(up(OTHER_STATION, 1).frame(packet), ack(OTHER_STATION))
        .pause(6000)
        .add(down(7).frame(packet), onward, onward)
        .pause(300_000)
        .add(up(OTHER_STATION, 2).frame(packet), down(8).frame(packet), ack(ACCESS_POINT));
    assertEquals(List.of("0x3", "0x1 confirmed"), rows(trace()));
  }

  @Test
  void aPacketWhoseFirstHopWasMissedIsNoResendOnItsSecond() throws IOException {
    recording
        .add(up(OTHER_STATION, 1).frame(segment(0, 0)), up(OTHER_STATION, 3).frame(segment(2, 0)))
        .pause(50_000);
    for (int i = 0; i < 3; i++) {
      recording.add(down(7 + i).frame(segment(i, 0)));
    }
    assertEquals(List.of("0x1", "1x1", "2x1"), rows(trace()));
  }

  @Test
  void aRoamBeginsNewNumbersAndAForwardedPacketIsNoResend() throws IOException {
    recording
        .add(down(9).frame(segment(0, 1)), down(10).frame(segment(1, 2)))
        .pause(1_500_000)
        .add(new Air.Header(OTHER_ACCESS_POINT, STATION, FROM_DS, 9, 0, 0).frame(segment(1, 2)))
        .add(ack(OTHER_ACCESS_POINT));
    Trace trace = trace();
    assertEquals(List.of("0x1", "1x1 confirmed"), rows(trace));
    assertFalse(trace.sameAirLink(0, 1));
  }

  @Test
  void aTransmittersOwnRecordGivesItsAttemptsAndTheirOutcome() throws IOException {
    int[][] flagsAndRetries = {{0, 0}, {1, 7}, {0, 2}, {8, 0}};
    for (int i = 0; i < flagsAndRetries.length; i++) {
      byte[] status =
          join("0000 0b00 00800200", le16(flagsAndRetries[i][0]), u8(flagsAndRetries[i][1]));
      recording.on(RADIOTAP).add(join(status, up(STATION, 1 + i).frame(segment(i, 1 + i))));
    }
    assertEquals(List.of("0x1 confirmed", "1x8 given up", "2x3 confirmed", "3x1"), rows(trace()));
  }

  @Test
  void anAllAckConfirmsTheAggregateBeforeItAndNoEarlierOne() throws IOException {
    recording
        .add(down(1).frame(segment(0, 1)))
        .pause(20_000)
        .add(down(2).frame(segment(1, 2)), down(3).frame(segment(2, 3)))
        .add(Air.blockAck("1600 01e8"));
    assertEquals(List.of("0x1", "1x1 confirmed", "2x1 confirmed"), rows(trace()));
  }

  @Test
  void aBlockAckToAllNamesStationsByTheirAssociationIds() throws IOException {
    recording
        .add(Air.admission(ACCESS_POINT, 5))
        .add(up(STATION, 1).frame(segment(0, 1)), up(STATION, 2).frame(segment(1, 2)))
        .add(
            join(
                "9400 0000 ffffffffffff" + ACCESS_POINT + "1600",
                join("0400", le16(1 << 4 | 6), "01000000"),
                join("0500", le16(1 << 4 | 6), "02000000")));
    assertEquals(List.of("0x1", "1x1 confirmed"), rows(trace()));
  }
}
