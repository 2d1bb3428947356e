package org.venotrace.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.packet.Segment;

/** What captures do to TCP is no loss. */
class CaptureQuirksTest {
  private final Script script = new Script();

  private void assertNothingResent() {
    assertEquals(List.of(), script.losses());
    assertEquals(0, script.flow().counts().retransmissions());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMirrorPortsCopiesAreLeftOut(boolean numbered) {
    script.numbered = numbered;
    Segment data = script.open(0, 40).fromServer(100, 1, 1000);
    Segment ack = script.fromClient(140, 1001);
    script.send(data).send(data).send(ack).send(ack);
    assertNothingResent();
    assertEquals(1, script.flow().counts().dataSegments());
    assertEquals(2, script.finish().duplicates());
  }

  @Test
  void aPacketThatOnlyTheCaptureMissedIsCounted() {
    script.open(0, 40).data(100, 1).skip(2).data(100, 3001).ack(140, 4001);
    assertNothingResent();
    assertEquals(2, script.finish().missedSegments());
    assertEquals(2000, script.flow().counts().uniqueBytes());
    assertEquals(4000, script.flow().counts().acknowledgedBytes());
  }

  /** The resend of 3001 left at 190 and was missed. 5001 left after it, and is still on its way. */
  @Test
  void aResendThatTheCaptureMissedOvertakesNothing() {
    script.open(0, 40).data(100, 1).skip(1).data(100, 2001).ack(140, 3001);
    script.data(150, 3001, 4001).ack(190, 3001, 4001, 5001).skip(1).data(225, 5001, 6001);
    script.ack(230, 5001).ack(270, 7001);
    assertEquals(List.of("3001@150 SACK"), script.losses());
    assertEquals(0, script.flow().counts().reordered());
  }

  @Test
  void anAckCapturedBeforeItsDataMissesNothing() {
    script.open(0, 40).data(100, 1).ack(140, 2001).data(140, 1001);
    assertNothingResent();
    assertEquals(0, script.finish().missedSegments());
  }

  @Test
  void aGiantLosesOneWireSegment() {
    script
        .open(0, 40)
        .bytes(100, 1, 4000)
        .ack(141, 1001, 2001, 4001)
        .data(141, 1001)
        .ack(182, 4001);
    assertEquals(List.of("1001@100 SACK"), script.losses());
    assertEquals(1000, script.trace().losses().get(0).length());
    assertEquals(2, script.flow().counts().dataSegments());
  }

  @Test
  void withoutAHandshakeAGiantIsCutAtEthernetsSizeAndAJumboFrameIsNot() {
    assertEquals(3, new Script().bytes(0, 1, 3 * 1460).trace().size());
    assertEquals(1, new Script().bytes(0, 1, 8960).trace().size());
  }

  @Test
  void withoutAHandshakeTheFirstByteSeenIsOneAndTheWindowUnknown() {
    script.ack(0, 50_001).data(1, 50_001);
    assertEquals(1, script.trace().seq(0));
    assertEquals(Flow.UNKNOWN, script.trace().receiveWindow(0));
    assertEquals(1, script.finish().flowsWithoutHandshake());
  }

  @Test
  void sequenceNumbersWrap() {
    script.serverStart = -1500;
    script
        .open(0, 40)
        .data(100, 1, 1001, 2001)
        .ack(141, 1001, 2001, 3001)
        .data(151, 1001)
        .ack(192, 3001);
    assertEquals(List.of("1001@100 SACK"), script.losses());
    assertEquals(3000, script.flow().counts().uniqueBytes());
  }

  @Test
  void keepAlivesAreProbes() {
    script
        .open(0, 40)
        .data(100, 1)
        .ack(140, 1001)
        .bytes(45_000, 1000, 1)
        .ack(45_040, 1001)
        .bytes(90_000, 1000, 1);
    assertNothingResent();
    assertEquals(2, script.finish().probes());
  }

  @Test
  void bytesSentIntoAClosedWindowAreProbes() {
    script.open(0, 40).data(100, 1).window = 0;
    script
            .ack(140, 1001)
            .bytes(400, 1001, 1)
            .ack(440, 1001)
            .bytes(900, 1001, 1)
            .ack(940, 1001)
            .window =
        9000;
    script.ack(1000, 1001).data(1000, 1001).ack(1040, 2001);
    assertNothingResent();
    assertEquals(1, script.flow().counts().zeroWindows());
  }

  @Test
  void oneDirectionStillShowsItsResends() {
    script.data(0, 1, 1001, 2001).data(50, 1001);
    assertEquals(1, script.losses().size());
    assertTrue(Double.isNaN(script.flow().goodputBps()));
    assertEquals(1, script.finish().flowsWithoutAcks());
  }

  @Test
  void dataThatMovesFarAwayWithoutASynBecomesANewFlow() {
    script.open(0, 40);
    for (int i = 0; i < 10; i++) {
      script.data(100, 1 + 1000 * i);
    }
    script.ack(140, 10_001).serverStart += 1_500_000_000;
    script.data(200, 1, 1001, 2001, 3001, 4001);
    assertNothingResent();
    assertEquals(2, script.finish().straySegments());
    assertEquals(
        List.of(10_000L, 3000L),
        script.flows.stream().map(flow -> flow.counts().uniqueBytes()).toList());
  }

  @Test
  void aNewSynOnTheSamePortsIsANewFlow() {
    script.open(0, 40).data(100, 1).ack(140, 1001).serverStart = 6500;
    script.open(200, 0, 40).data(300, 1).ack(340, 1001);
    assertNothingResent();
    assertEquals(List.of(1L, 2L), script.flows.stream().map(Flow::number).toList());
  }
}
