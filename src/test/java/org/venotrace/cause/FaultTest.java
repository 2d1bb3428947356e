package org.venotrace.cause;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.venotrace.DialogueCase;
import org.venotrace.LossCause;
import org.venotrace.Result;

/** Losses that are neither a queue's nor chance's, and have evidence of their own. */
class FaultTest extends DialogueCase {
  private void assertAll(int count, LossCause cause, String evidence) {
    assertEquals(count, losses.size(), losses.toString());
    assertTrue(
        losses.stream()
            .allMatch(loss -> loss.cause() == cause && loss.evidence().contains(evidence)),
        losses.toString());
  }

  /**
   * Every 50th segment passes the capture point, is asked for again, and comes a round trip later.
   */
  private void loseAfterCapture(double ackDelay) {
    double time = 100;
    for (int round = 0; round < 10; round++) {
      long hole = server.next;
      for (int i = 0; i < 50; i++) {
        server.data(time + 2 * i, MSS);
        if (i > 0 && i <= 25) {
          client.ack(time + 2 * i + ackDelay, hole).sack(hole + MSS, server.next);
        } else if (i > 25) {
          client.ack(time + 2 * i + ackDelay);
        }
        if (i == 25) {
          server.resend(time + 51, hole, MSS);
          client.ack(time + 51 + ackDelay);
        }
      }
      time += 100;
    }
  }

  @Test
  void whatTheReceiversOwnCaptureHoldsWasDroppedInsideIt() throws IOException {
    talk.openAtClient(0, 48);
    loseAfterCapture(0.02);

    Result result = analyze();

    assertAll(10, LossCause.UNKNOWN, "captured at the receiver");
    assertEquals("host", losses.get(0).side());
    assertSays(result, "all inside the receiver");
  }

  @Test
  void aLastHopBeyondTheCapturePointIsNotTheHost() throws IOException {
    client.hopLimit = 64;
    client.syn(0);
    server.syn(46);
    client.ack(47.5);
    loseAfterCapture(1.5);

    analyze();

    assertEquals(10, losses.size());
    assertTrue(losses.stream().allMatch(loss -> loss.side().equals("downstream")));
  }

  @Test
  void dataPastTheWindowIsDiscarded() throws IOException {
    client.window = 10 * MSS;
    talk.openAtClient(0, 20);
    for (int i = 0; i < 15; i++) {
      server.data(40 + i / 10.0, MSS);
    }
    long edge = 1 + 10 * MSS;
    client.ack(42, edge).window(0);
    client.ack(400, edge);
    for (int i = 0; i < 5; i++) {
      server.resend(420 + i, edge + (long) i * MSS, MSS);
      client.ack(420.02 + i, edge + (i + 1L) * MSS);
    }

    Result result = analyze();

    assertAll(5, LossCause.UNKNOWN, "past the receiver's window");
    assertEquals("receive-window", download(result).limit());
  }

  @Test
  void offloadedFramesThatVanishWhileSegmentsArriveAreLostForTheirSize() throws IOException {
    talk.openAtServer(0, 20);
    for (int round = 0; round < 4; round++) {
      double time = 20 + 300 * round;
      long first = server.next;
      server.data(time, 3 * MSS);
      for (int i = 0; i < 3; i++) {
        server.resend(time + 240 + 20 * i, first + (long) i * MSS, MSS);
        client.ack(time + 259.99 + 20 * i, first + (i + 1L) * MSS);
      }
    }

    Result result = analyze();

    assertAll(12, LossCause.UNKNOWN, "offloaded frames vanish");
    assertEquals("path-mtu", download(result).limit());
    assertTrue(download(result).advice().contains("tso off"));
  }

  @Test
  void behindABlackHoleTheHoleIsFilledBySmallerSegments() throws IOException {
    talk.openAtClient(0, 20);
    server.next += MSS;
    server.write(40, 300);
    client.ack(40.02, 1);
    for (int piece = 0; piece < 3; piece++) {
      server.resend(7000 + 20 * piece, 1 + 536L * piece, piece < 2 ? 536 : MSS - 2 * 536);
      client.ack(7000.02 + 20 * piece, piece < 2 ? 537 + 536L * piece : server.next);
    }
    for (int i = 0; i < 10; i++) {
      server.data(7060 + i, 536);
      client.ack(7060.02 + i);
    }

    Result result = analyze();

    assertEquals("path-mtu", download(result).limit());
    assertSays(result, "segments above 536 bytes were lost");
  }

  /** A segment each 5 microseconds is 2.2 Gbit/s. */
  @Test
  void aLongRunAtTheTopOfAFastBurstFollowsTheLoad() throws IOException {
    talk.openAtClient(0, 0.4);
    for (int i = 0; i < 30; i++) {
      server.data(1 + i * 0.005, MSS);
    }
    long hole = server.next;
    client.ack(1.16);
    server.next += 12 * MSS;
    server.skipIds(12);
    server.data(1.21, MSS);
    client.ack(1.22, hole).sack(hole + 12 * MSS, server.next);
    for (int i = 0; i < 12; i++) {
      server.resend(1.7 + i * 0.005, hole + (long) i * MSS, MSS);
    }
    client.ack(1.8);

    analyze();

    assertEquals(12, losses.size());
    assertTrue(
        losses.stream().allMatch(loss -> loss.cause() == LossCause.CONGESTIVE), losses.toString());
  }
}
