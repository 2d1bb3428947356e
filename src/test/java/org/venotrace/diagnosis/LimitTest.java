package org.venotrace.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.cause.CauseOptions;
import org.venotrace.cause.LabelledCase;
import org.venotrace.cause.SyntheticPath;
import org.venotrace.cause.SyntheticTransfer;
import org.venotrace.packet.Segment;

/** The path has 10 Mbit/s and 40 ms, so it holds 33 packets. */
class LimitTest {
  private final SyntheticPath path = new SyntheticPath(4);
  private final SyntheticTransfer transfer = new SyntheticTransfer(path, 4000);

  @Test
  void aFullLink() {
    assertLimit(Limit.QUEUE, "the slowest link was busy", transfer);
  }

  /** Reno's window at 2% loss is about 9 packets. */
  @Test
  void randomLoss() {
    path.lossAfterQueue = 0.02;

    assertLimit(Limit.RADIO_LOSS, "random loss made the sender slow down", transfer);
  }

  @Test
  void aQueueTooShortForTheSendersBursts() {
    path.rtt = 120_000_000;
    path.buffer = 5;

    assertLimit(
        Limit.SHALLOW_QUEUE, "a queue's drops made the sender leave the link idle", transfer);
  }

  @Test
  void aSharedLinkIsNoShallowQueue() {
    path.buffer = 10;
    path.othersShare = 0.4;

    assertLimit(Limit.QUEUE, "", transfer);
  }

  @Test
  void theReceiversWindow() {
    transfer.receiveWindow = 12_800;

    assertLimit(Limit.RECEIVE_WINDOW, "the client's receive window of 12.8 kB", transfer);
  }

  /** The window takes 40% of each round trip to send, in packets 13 microseconds apart. */
  @Test
  void theReceiversWindowOnAFastPath() {
    path.mbps = 900;
    path.buffer = 4000;
    SyntheticTransfer fast = new SyntheticTransfer(path, 60_000);
    fast.receiveWindow = 1_792_000;

    assertLimit(Limit.RECEIVE_WINDOW, "the client's receive window of 1792 kB", fast);
  }

  /** Ten segments of 1,448 bytes. */
  @Test
  void theSendersBuffer() {
    transfer.sendBufferSegments = 10;

    assertLimit(Limit.SEND_WINDOW, "the server sent about 14.", transfer);
  }

  @Test
  void theApplication() {
    SyntheticTransfer video = new SyntheticTransfer(path, 500);
    video.segmentsEachSecond = 50;

    assertLimit(Limit.APPLICATION, "the server's application had nothing to send", video);
  }

  /** Windows of 10, 20 and 40. */
  @Test
  void slowStart() {
    path.mbps = 100;

    assertLimit(
        Limit.SLOW_START,
        "the sender's window was still growing, for ",
        new SyntheticTransfer(path, 70));
  }

  /** Twenty segments are 60% of what the path holds. */
  @Test
  void aLinkThatIsOftenIdleIsNotFull() {
    transfer.sendBufferSegments = 20;

    assertLimit(Limit.SEND_WINDOW, "the server sent about 2", transfer);
  }

  /**
   * The path holds 333 packets: five round trips of doubling, then about eight at the full rate.
   */
  @Test
  void aLinkThatIsFullOnceTheWindowHasGrown() {
    path.mbps = 100;
    path.buffer = 4000;
    SyntheticTransfer brief = new SyntheticTransfer(path, 3000);
    brief.delayedAcks = true;

    assertLimit(Limit.QUEUE, "the slowest link was busy", brief);
  }

  /** 5,000 packets of 1,502 bytes take 30.0 of the transfer's 38.0 seconds on a 2 Mbit/s wire. */
  @ParameterizedTest
  @ValueSource(strings = {"sender", "receiver", "air"})
  void everyVantageFindsTheWireBeforeTheRadio(String capture) throws IOException {
    LabelledCase wifi = LabelledCase.of(Path.of("traces/wifi-02-g-wired-fading-veno"));

    Diagnosis diagnosis = wifi.judge(wifi.track(capture), CauseOptions.DEFAULT).diagnosis();

    assertEquals(30.0, diagnosis.path().busyTime() / 1e9, 0.5);
    assertEquals(Limit.QUEUE, diagnosis.limit());
    assertEquals(2e6, diagnosis.path().rateBps(), 0.02e6);
  }

  private static void assertLimit(Limit limit, String reason, SyntheticTransfer transfer) {
    transfer.run();
    for (List<Segment> capture : List.of(transfer.atSender, transfer.atReceiver)) {
      Diagnosis diagnosis = transfer.judge(capture).diagnosis();
      assertEquals(limit, diagnosis.limit(), diagnosis.budget().timeline().toString());
      assertTrue(diagnosis.reason().startsWith(reason), diagnosis.reason());
    }
  }
}
