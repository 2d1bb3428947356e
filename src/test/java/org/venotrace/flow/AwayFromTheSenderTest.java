package org.venotrace.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.flow.Script.stamped;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;

/** Captures at the receiver, in the middle and in the air, on a path of 40 ms. */
class AwayFromTheSenderTest {
  private final Script script = new Script();

  /** Ten segments, enough to show how the sender numbers its packets. */
  private Script tenArrived() {
    script.open(40, 0);
    for (int i = 0; i < 10; i++) {
      script.data(80 + i, 1 + 1000 * i).ack(80 + i, 1001 + 1000 * i);
    }
    return script;
  }

  @ParameterizedTest
  @CsvSource({"0, 40, SENDER", "40, 0.1, RECEIVER", "15, 25, MIDDLE"})
  void theHandshakeTellsTheVantage(double toServer, double toClient, Vantage expected) {
    assertEquals(expected, script.open(toServer, toClient).data(100, 1).flow().vantage());
  }

  @Test
  void theUserMayNameTheVantage() {
    Script forced = new Script(new TrackerOptions(Vantage.MIDDLE, 0, 1), 10);
    assertEquals(Vantage.MIDDLE, forced.open(0, 40).data(100, 1).flow().vantage());
  }

  @Test
  void dataThatWaitedForTheWindowCorrectsASlowHandshake() {
    script.window = 1000;
    script.open(50, 2).data(60, 1).ack(62, 1001).data(62.1, 1001).ack(64.1, 2001).data(64.2, 2001);
    assertEquals(Vantage.SENDER, script.flow().vantage());
  }

  @Test
  void aHoleFilledARoundTripLaterIsALoss() {
    tenArrived()
        .skip(1)
        .data(120, 11001)
        .ack(120, 10001, 11001, 12001)
        .data(161, 10001)
        .ack(161, 12001);
    assertEquals(List.of("10001@120 HOLE"), script.losses());
    assertEquals(1, script.flow().counts().retransmissions());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aHoleFilledAtOnceIsReordering(boolean numbered) {
    script.numbered = numbered;
    Segment late = tenArrived().fromServer(123, 10001, 1000);
    script.data(120, 11001).ack(120, 10001, 11001, 12001).send(late).ack(123, 12001);
    assertEquals(List.of(), script.losses());
    assertEquals(1, script.flow().counts().reordered());
    assertEquals(0, script.flow().counts().retransmissions());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLostResendShowsInTheIdsOrInTheOrderOfResends(boolean numbered) {
    script.numbered = numbered;
    tenArrived().skip(2).data(120, 12001).ack(120, 10001, 12001, 13001);
    script.skip(1).data(161, 11001).ack(161, 10001, 11001, 13001).data(202, 10001).ack(202, 13001);
    assertEquals(List.of("10001@120 HOLE", "11001@120 HOLE", "10001@161 HOLE"), script.losses());
  }

  /** The ACKs of the last two segments were lost along with the six segments after them. */
  @Test
  void aLostFlightShowsInTheIdsOfAResendOfOldData() {
    tenArrived().skip(6).data(400, 8001).ack(400, 10001, 8001, 9001);
    for (int i = 0; i < 7; i++) {
      script.data(440 + i, 10001 + 1000 * i).ack(440 + i, 11001 + 1000 * i);
    }
    assertEquals(6, script.losses().size());
    assertEquals("15001@400 HOLE", script.losses().get(5));
  }

  @Test
  void aTimersOwnTriesAreNoLostFlight() {
    tenArrived().skip(4).data(3200, 8001).ack(3200, 10001, 8001, 9001);
    script.data(3240, 10001).ack(3240, 11001);
    assertEquals(List.of(), script.losses());
  }

  @Test
  void aLostTailShowsInTheIds() {
    tenArrived().skip(1).bytes(400, 10001, 500).ack(400, 10501);
    assertEquals(List.of("10001@400 HOLE"), script.losses());
  }

  @Test
  void resendsGiveAHolesSegmentsTheirTrueBounds() {
    tenArrived().skip(2).data(120, 11301).ack(120, 10001, 11301, 12301);
    script.bytes(161, 10001, 300).data(161, 10301).ack(161, 12301);
    assertEquals(List.of("10001@120 HOLE", "10301@120 HOLE"), script.losses());
  }

  @Test
  void anEchoedTimestampTimesTheWayToTheSender() {
    script
        .open(40, 0)
        .send(stamped(script.fromServer(80, 1, 500), 1, 0))
        .send(stamped(script.fromClient(81, 501), 77, 1));
    script.send(stamped(script.fromServer(126, 501, 500), 2, 77));
    assertEquals(45_000_000, script.trace().upstreamRtt(1));
  }

  @Test
  void retriesInTheAirAreOneSegmentWithItsAttempts() {
    Segment frame = script.open(40, 0.2).fromServer(80, 1, 1000);
    frame.radio = new Radio();
    frame.radio.signalDbm = -60;
    script.send(frame);
    frame.radio.sighting = Radio.Sighting.REPEAT;
    frame.radio.retry = true;
    frame.radio.signalDbm = -70;
    script.send(frame);
    frame.radio.sighting = Radio.Sighting.CONFIRMED;
    Flow flow = script.send(frame).flow();
    assertEquals(Vantage.AIR, flow.vantage());
    assertEquals(1, flow.counts().dataSegments());
    assertEquals(new Flow.Air(2, 1, -65, false, Flow.UNKNOWN, List.of()), flow.air());
    assertEquals(2, script.trace().attempts(0));
    assertTrue(script.trace().linkConfirmed(0));
  }
}
