package org.venotrace.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.venotrace.packet.Segment;

/** A busy connection's packets bypass the table, and its life must not differ for that. */
class ShortcutsTest {
  private static final int BUSY = 20;

  /** Segments from the first byte, each acknowledged at once, over 20 ms. */
  private static Script transfer(Script script, double start) {
    for (int i = 0; i < BUSY; i++) {
      script.data(start + i, 1 + 1000L * i).ack(start + i + 0.5, 1001 + 1000L * i);
    }
    return script;
  }

  private static List<Long> segments(Script script) {
    script.finish();
    return script.flows.stream().map(flow -> flow.counts().dataSegments()).toList();
  }

  @Test
  void moreConnectionsThanSlotsStayApart() {
    Script script = new Script();
    for (int i = 0; i < BUSY; i++) {
      for (script.clientPort = 1000; script.clientPort < 3000; script.clientPort++) {
        script.data(i, 1 + 1000L * i).ack(i, 1001 + 1000L * i);
      }
    }
    assertEquals(2000, script.finish().connections());
    for (Flow flow : script.flows) {
      assertEquals(BUSY, flow.counts().dataSegments());
      assertEquals(1000L * BUSY, flow.counts().acknowledgedBytes());
    }
  }

  @Test
  void addressesThatDifferOnlyInTheirPrefixStayApart() {
    Script script = transfer(new Script(), 0);
    Segment other = script.fromServer(30, 1 + 1000L * BUSY, 1000);
    other.destinationHigh = 0x20010db8L << 32;
    assertEquals(List.of(20L, 1L), segments(script.send(other)));
  }

  @Test
  void portsThatAreUsedAgainAtOnceBeginAnotherFlow() {
    Script script = transfer(new Script().open(0, 1), 10);
    script.serverStart += 5_000_000;
    assertEquals(List.of(20L, 20L), segments(transfer(script.open(40, 0, 1), 50)));
  }

  @Test
  void anEvictedConnectionTakesNoMorePackets() {
    Script script = transfer(new Script(TrackerOptions.DEFAULT, 1), 0);
    script.clientPort++;
    script.data(30, 1);
    script.clientPort--;
    assertEquals(List.of(20L, 1L, 1L), segments(script.data(31, 1 + 1000L * BUSY)));
  }

  @Test
  void theThirdPacketFromFarOffBeginsAnotherFlow() {
    Script script = transfer(new Script(), 0);
    script.serverStart += 0x6000_0000;
    assertEquals(List.of(20L, 3L), segments(script.data(30, 1, 1001, 2001, 3001, 4001)));
  }

  @Test
  void theOtherEndsFirstDataGetsItsOwnNumber() {
    Script script = transfer(new Script(), 0);
    Segment request = script.fromClient(30, 1 + 1000L * BUSY);
    request.payload = 100;
    script.send(request).finish();
    assertEquals(List.of(1L, 2L), script.flows.stream().map(Flow::number).toList());
  }

  @Test
  void aConnectionThatStaysBusyIsNeverIdle() {
    Script script = new Script();
    for (int i = 0; i < 7000; i++) {
      script.data(100.0 * i, 1 + 1000L * i).ack(100.0 * i + 40, 1001 + 1000L * i);
    }
    assertEquals(List.of(7000L), segments(script));
  }
}
