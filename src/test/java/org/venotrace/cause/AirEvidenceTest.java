package org.venotrace.cause;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.flow.Vantage;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;
import org.venotrace.packet.wlan.station.Absence;

class AirEvidenceTest {
  private final SyntheticPath path = new SyntheticPath(2);
  private final SyntheticTransfer transfer;

  /** A lost frame that has waited this many milliseconds is tried only once. */
  private int lifetime = Integer.MAX_VALUE;

  AirEvidenceTest() {
    path.buffer = 12;
    path.lossAfterQueue = 0.002;
    transfer = new SyntheticTransfer(path, 5000).run();
  }

  @Test
  void aFrameThatWasTriedIsARadioLossAndOneNeverSentIsADrop() {
    Judged judged = transfer.judge(monitor(transfer, Integer.MAX_VALUE));

    judged.assertRecall(Cause.RANDOM, 1);
    judged.assertRecall(Cause.CONGESTIVE, 0.95);
    for (Verdict verdict : judged.verdicts()) {
      String expected = verdict.cause() == Cause.RANDOM ? "tried 7 times" : "never on the air";
      assertTrue(verdict.evidence().startsWith(expected), verdict.evidence());
    }
  }

  @Test
  void deliveredFramesThatTheMonitorMissedAreNoLosses() {
    Judged judged = transfer.judge(monitor(transfer, 17));

    assertEquals(transfer.drops.size(), judged.verdicts().size(), 2);
    judged.assertRecall(Cause.RANDOM, 1);
    judged.assertRecall(Cause.CONGESTIVE, 0.9);
  }

  /** A window of 60 packets keeps 27 in the queue, which is a wait of 32 ms. */
  @Test
  void anOldFrameThatIsGivenUpEarlyExpired() {
    SyntheticPath deep = new SyntheticPath(2);
    deep.buffer = 1000;
    deep.lossAfterQueue = 0.0005;
    SyntheticTransfer steady = new SyntheticTransfer(deep, 20_000);
    steady.sendBufferSegments = 60;
    lifetime = 31;

    List<Verdict> verdicts = steady.run().judge(monitor(steady, Integer.MAX_VALUE)).verdicts();

    Set<Cause> causes = new HashSet<>();
    for (Verdict verdict : verdicts) {
      boolean once = verdict.evidence().startsWith("tried 1 time ");
      assertEquals(once ? Cause.CONGESTIVE : Cause.RANDOM, verdict.cause(), verdict.evidence());
      causes.add(verdict.cause());
    }
    assertEquals(Set.of(Cause.CONGESTIVE, Cause.RANDOM), causes);
  }

  @Test
  void aFrameThatARoamLeftInTheQueueWasNotDropped() {
    Judged.Stretch stretch = track(monitor(transfer, Integer.MAX_VALUE));
    Loss drop =
        stretch.trace().losses().stream()
            .filter(l -> !stretch.trace().seen(l.row()))
            .toList()
            .get(0);
    Absence roam =
        new Absence(
            Absence.Kind.ROAM, 1, 2, 3, drop.time(), drop.time() + 30_000_000, 77, true, false);
    Flow flow = stretch.flow();
    Flow.Air air = new Flow.Air(flow.air().frames(), 0, Double.NaN, false, 1, List.of(roam));
    Flow roamed =
        new Flow(
            flow.number(),
            flow.source(),
            flow.destination(),
            flow.vantage(),
            flow.initialSequence(),
            flow.start(),
            flow.end(),
            flow.baseRtt(),
            flow.setup(),
            flow.counts(),
            air,
            flow.life());

    List<Verdict> verdicts =
        Judged.of(
                transfer.drops,
                List.of(new Judged.Stretch(roamed, stretch.trace())),
                CauseOptions.DEFAULT)
            .verdicts();

    Verdict stranded = verdicts.get(stretch.trace().losses().indexOf(drop));
    assertEquals(Cause.RANDOM, stranded.cause());
    assertTrue(stranded.evidence().endsWith("the station roamed for 30.0 ms from frame 77"));
    List<Verdict> unheard =
        verdicts.stream().filter(v -> v.evidence().startsWith("never")).toList();
    assertEquals(Cause.CONGESTIVE, unheard.get(unheard.size() - 1).cause());
  }

  /** The frames of an upload that a queue drops later on have 802.11 numbers too. */
  @Test
  void aMonitorThatMissesMuchOfAnUploadBlamesNoRadioForIt() {
    SyntheticPath wire = new SyntheticPath(2);
    wire.buffer = 12;
    SyntheticTransfer upload = new SyntheticTransfer(wire, 5000).run();
    List<Segment> heard = new ArrayList<>();
    int number = 0;
    for (Segment segment : upload.atSender) {
      segment.radio = new Radio();
      segment.radio.toAccessPoint = segment.sourcePort == SyntheticTransfer.PORT;
      segment.radio.macSequence = segment.payload > 0 ? ++number % 4096 : 0;
      if (segment.payload == 0 || number % 5 != 0) {
        heard.add(segment);
      }
    }

    List<Verdict> verdicts = upload.judge(heard).verdicts();

    assertTrue(verdicts.stream().anyMatch(verdict -> verdict.evidence().startsWith("not seen")));
    assertTrue(verdicts.stream().allMatch(verdict -> verdict.cause() == Cause.CONGESTIVE));
  }

  private static Judged.Stretch track(List<Segment> frames) {
    return Judged.track(SyntheticTransfer.PORT, sink -> SyntheticTransfer.play(frames, sink))
        .get(0);
  }

  @Test
  void callingAWiredCaptureAirInventsNoAttempts() {
    List<Judged.Stretch> flow =
        Judged.track(
            SyntheticTransfer.PORT,
            new TrackerOptions(Vantage.AIR, 0, 1),
            sink -> SyntheticTransfer.play(transfer.atSender, sink));

    Judged judged = Judged.of(transfer.drops, flow, CauseOptions.DEFAULT);

    judged.assertRecall(Cause.CONGESTIVE, 0.95);
    assertFalse(judged.verdicts().get(0).evidence().contains("air"));
  }

  /** A monitor beside the receiver, which misses one in so many of the delivered frames. */
  private List<Segment> monitor(SyntheticTransfer transfer, int missesOneIn) {
    List<Segment> frames = new ArrayList<>();
    Set<Long> arrivals = new HashSet<>();
    for (Segment segment : transfer.atReceiver) {
      if (segment.payload == 0) {
        Radio radio = new Radio();
        radio.toAccessPoint = segment.sourcePort != SyntheticTransfer.PORT;
        segment.radio = radio;
        frames.add(segment);
      } else {
        arrivals.add(segment.time);
      }
    }
    int number = 0;
    for (Segment data : transfer.afterQueue) {
      long time = data.time + path.rtt / 2;
      boolean delivered = arrivals.contains(time);
      if (data.payload > 0 && (++number % missesOneIn != 0 || !delivered)) {
        boolean old = SyntheticTransfer.ticks(data.time) - data.timestamp >= lifetime;
        for (int attempt = 0; attempt < (delivered || old ? 1 : 7); attempt++) {
          frames.add(attempt(data, time, number, attempt));
        }
      }
    }
    frames.sort(Comparator.comparingLong(segment -> segment.time));
    for (int i = 0; i < frames.size(); i++) {
      frames.get(i).frame = i + 1L;
    }
    return frames;
  }

  private Segment attempt(Segment data, long time, int number, int attempt) {
    Segment frame = transfer.segment(true, time + attempt * 100_000L);
    frame.sequence = data.sequence;
    frame.acknowledgement = data.acknowledgement;
    frame.payload = data.payload;
    frame.timestamp = data.timestamp;
    frame.timestampEcho = data.timestampEcho;
    Radio radio = new Radio();
    radio.macSequence = number % 4096;
    radio.retry = attempt > 0;
    radio.sighting = attempt > 0 ? Radio.Sighting.REPEAT : Radio.Sighting.FIRST;
    frame.radio = radio;
    return frame;
  }
}
