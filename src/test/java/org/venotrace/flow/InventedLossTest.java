package org.venotrace.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.venotrace.Dialogue;
import org.venotrace.DialogueCase;
import org.venotrace.FlowSummary;
import org.venotrace.LostPacket;
import org.venotrace.Result;
import org.venotrace.Venotrace;
import org.venotrace.packet.Segment;

/** What looks like a loss, a round trip or a mark and is none, and the reverse. */
class InventedLossTest extends DialogueCase {
  private List<Long> lostSeqs() {
    return losses.stream().map(LostPacket::seq).toList();
  }

  @Test
  void aJumpInIpIdsBeforeAFullBurstIsOtherTraffic() throws IOException {
    talk.openAtClient(0, 20);
    double time = 40;
    for (int burst = 0; burst < 5; burst++) {
      time = streamAtClient(time, 20) + 300;
      server.skipIds(4);
    }

    Result result = analyze();

    assertEquals(List.of(), losses);
    assertEquals(100 * MSS, download(result).uniqueBytes());
    assertEquals("application", download(result).limit());
  }

  /** Three segments were lost whole, of which the last was short; an answer follows much later. */
  @Test
  void aJumpInIpIdsBeforeAWindowOfOneIsALostTail() throws IOException {
    talk.openAtClient(0, 20);
    double time = streamAtClient(40, 20) + 300;
    server.skipIds(3);
    streamAtClient(time, 1);
    streamAtClient(time + 20, 1);
    server.write(time + 21, 300);
    client.ack(time + 21.02);
    client.write(5000, 100);
    server.write(5020, 700);
    client.ack(5020.02);

    Result result = analyze();

    assertEquals(List.of(1L + 20 * MSS, 1L + 21 * MSS, 1L + 22 * MSS), lostSeqs());
    assertEquals(3, download(result).retransmissions());
    assertEquals("upstream", losses.get(0).side());
  }

  @Test
  void windowProbesAreNoLossesAtTheReceiverEither() throws IOException {
    talk.openAtClient(0, 20);
    long edge = 1 + 10 * MSS;
    streamAtClient(40, 10);
    client.ack(50).window(0);
    for (double time : new double[] {500, 1000, 2000}) {
      server.resend(time, edge, 1);
      client.ack(time + 0.02, edge).window(0);
    }
    client.ack(2500, edge);
    streamAtClient(2520, 10);

    Result result = analyze();

    assertEquals(List.of(), losses);
    assertEquals(0, download(result).timeouts());
    assertEquals(List.of("zero-window@50+2450"), events(result));
  }

  @Test
  void aCaptureThatStartsInARecoveryShowsThatLoss() throws IOException {
    client.hopLimit = 64;
    server.next = 1 + 4 * MSS;
    client.ack(0, 1).sack(1 + MSS, 1 + 4 * MSS);
    server.data(1, MSS);
    client.ack(1.02, 1).sack(1 + MSS, 1 + 5 * MSS);
    server.resend(2, 1, MSS);
    client.ack(2.02);

    analyze();

    assertEquals(List.of(1L), lostSeqs());
  }

  @Test
  void withoutAHandshakeARequestAndItsAnswerBoundTheRoundTrip() throws IOException {
    client.hopLimit = 64;
    client.write(0, 300);
    streamAtClient(30, 10);

    assertEquals(30, download(analyze()).baseRttMs(), 0.1);
  }

  @Test
  void strayBlocksAreNamedAndNotTakenForMissedData() throws IOException {
    talk.openAtServer(0, 20);
    double time = streamAtServer(20, 20);
    long hole = server.next;
    for (int i = 0; i < 10; i++) {
      server.data(time + i, MSS);
      if (i > 0) {
        client.ack(time + i + 20, hole).sack(hole + 900_000_000 + MSS, server.next + 900_000_000);
      }
    }
    server.resend(time + 300, hole, MSS);
    client.ack(time + 320);

    Result result = analyze();

    FlowSummary flow = download(result);
    assertEquals(List.of(hole), lostSeqs());
    assertEquals(1, flow.timeouts());
    assertEquals("broken-sack", flow.limit());
    assertTrue(result.warnings().isEmpty(), result.warnings().toString());
  }

  /** The counter starts at 5, which sets the bit of ECE, and goes 6, 7, 0 and 2: five marks. */
  @Test
  void accurateEcnCountsMarksAndNotFlags() throws IOException {
    client.syn(0).with(Segment.AE | Dialogue.CWR | Segment.ECE);
    server.syn(0.02).with(Dialogue.CWR);
    client.ack(20).with(Dialogue.CWR);
    int[] counts = {5, 5, 6, 7, 7, 0, 2, 2};
    for (int i = 0; i < counts.length; i++) {
      server.data(20.1 + i, MSS);
      client.ack(40.1 + i).with(counts[i] << 6);
    }

    Venotrace.of(talk.write(folder)).writeTo(folder).analyze();

    List<String> rows = Files.readAllLines(folder.resolve("flows.csv"));
    int column = List.of(rows.get(0).split(",", -1)).indexOf("congestion_marks");
    assertEquals("5", rows.get(1).split(",", -1)[column]);
  }
}
