package org.venotrace.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.venotrace.DialogueCase;
import org.venotrace.LossCause;
import org.venotrace.Result;

/** The round trip is 20 ms, and the link carries a segment each millisecond. */
class StallTest extends DialogueCase {
  /** A window of 20 leaves from that time, and its ACKs come late. Returns when they begin. */
  private double heldAtServer(double start, double late) {
    for (int i = 0; i < 20; i++) {
      server.data(start + i, MSS);
      client.ack(start + i + 20 + late);
    }
    return start + 20 + late;
  }

  @Test
  void aLinkThatHoldsEverythingStalls() throws IOException {
    talk.openAtServer(0, 20);
    streamAtServer(heldAtServer(streamAtServer(20, 100), 150), 100);

    Result result = analyze();

    assertEquals(List.of("stall@140+150"), events(result));
    assertCost(download(result), "outage", 150);
    assertEquals(List.of(), losses);
  }

  @Test
  void stallsByTheClockAreSaidToKeepARhythm() throws IOException {
    talk.openAtServer(0, 20);
    double time = 20;
    for (int i = 0; i < 5; i++) {
      time = heldAtServer(streamAtServer(time, 160), 120);
    }

    assertSays(analyze(), "The stalls keep a rhythm, about 120 ms every 300 ms");
  }

  @Test
  void anOutageLastsThroughTheTimersSilence() throws IOException {
    talk.openAtServer(0, 20);
    double time = streamAtServer(20, 100);
    long first = server.next;
    for (int i = 0; i < 20; i++) {
      server.data(time + i, MSS);
    }
    for (double resent : new double[] {360, 800, 1680, 3440}) {
      server.resend(resent, first, MSS);
    }
    client.ack(3460, first + MSS);
    for (int i = 1; i < 20; i++) {
      server.resend(3460 + i, first + (long) i * MSS, MSS);
      client.ack(3480 + i, first + (i + 1L) * MSS);
    }

    Result result = analyze();

    assertEquals(List.of("stall@140+3320"), events(result));
    assertOpens(result, "The network took 3.32 of 3.50 s: nothing got through");
    assertEquals(23, losses.size());
    assertTrue(losses.stream().allMatch(loss -> loss.cause() == LossCause.UNKNOWN));
  }

  @Test
  void aPeerThatIsGoneShowsWithoutAnyAck() throws IOException {
    server.write(0, 600);
    for (double time : new double[] {200, 600, 1400}) {
      server.resend(time, 1, 600);
    }

    Result result = analyze();

    assertEquals(List.of("stall@0+1400"), events(result));
    assertEquals("outage", download(result).limit());
  }

  @Test
  void atTheReceiverOldTimestampsTellAStallFromAPause() throws IOException {
    server.stamps = true;
    talk.openAtClient(0, 20);
    double time = streamAtClient(40, 1000);
    for (int i = 0; i < 20; i++) {
      server.data(time + 300 + i, MSS).sentAt(time + i);
      client.ack(time + 300.02 + i);
    }
    time = streamAtClient(time + 320, 1000);
    streamAtClient(time + 300, 1000);

    Result result = analyze();

    assertEquals(1, result.events().size(), events(result).toString());
    assertEquals(1.04, result.events().get(0).seconds(), 0.003);
    assertEquals(0.3, result.events().get(0).durationSeconds(), 0.003);
  }

  @Test
  void aDelayedAckIsNoStall() throws IOException {
    talk.openAtServer(0, 20);
    double time = streamAtServer(20, 100);
    server.write(time, 700);
    client.ack(time + 220);

    Result result = analyze();

    assertEquals(List.of(), events(result));
    assertCost(download(result), "peer", 200);
  }

  /** At 56 kbit/s, each segment takes 200 ms. */
  @Test
  void aSlowLinkIsNoStall() throws IOException {
    talk.openAtServer(0, 20);
    for (int i = 0; i < 20; i++) {
      server.data(20 + i / 100.0, MSS);
      client.ack(240 + 200 * i);
    }

    assertEquals(List.of(), events(analyze()));
  }

  @Test
  void aSenderThatGoesOnHearsAcksThatTheCaptureLacks() throws IOException {
    talk.openAtServer(0, 20);
    double time = streamAtServer(20, 100);
    for (int i = 0; i < 2000; i++) {
      server.data(time + i, MSS);
    }
    client.ack(time + 2019);
    streamAtServer(time + 2000, 100);

    assertEquals(List.of(), events(analyze()));
  }

  @Test
  void aGapInTheCaptureIsNoStall() throws IOException {
    talk.openAtServer(0, 20);
    double time = streamAtServer(20, 100);
    for (int i = 0; i < 20; i++) {
      server.data(time + i, MSS);
    }
    server.next += 300 * MSS;
    client.ack(time + 339);
    streamAtServer(time + 340, 100);

    assertEquals(List.of(), events(analyze()));
  }
}
