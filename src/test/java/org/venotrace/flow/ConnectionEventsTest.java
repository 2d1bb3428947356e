package org.venotrace.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.venotrace.Dialogue;
import org.venotrace.DialogueCase;
import org.venotrace.Result;
import org.venotrace.Venotrace;
import org.venotrace.packet.Segment;

class ConnectionEventsTest extends DialogueCase {
  @Test
  void synsWithoutAnAnswerAreTheAnswerOfACaptureWithoutPayload() throws IOException {
    client.syn(0);
    client.syn(1000);
    client.syn(3000);

    Result result = Venotrace.of(talk.write(folder)).writeTo(folder.resolve("out")).analyze();

    assertOpens(
        result, "A connection to 192.0.2.1:80 never opened: no answer to 3 SYNs, in 3.00 s");
    assertTrue(result.warnings().stream().anyMatch(warning -> warning.contains("unanswered")));
    assertEquals(
        List.of(
            "flow,kind,time_s,duration_s,frame,detail,src_ip,src_port,dst_ip,dst_port",
            ",unanswered,0.000000,3.000000,1,no answer to 3 SYNs,10.0.0.1,40000,192.0.2.1,80"),
        Files.readAllLines(folder.resolve("out/events.csv")));
  }

  @Test
  void aSynAtTheEndOfTheCaptureMayYetBeAnswered() throws IOException {
    talk.another().openAtServer(0, 20);
    client.syn(500);

    assertEquals(List.of(), events(analyze()));
  }

  @Test
  void aCopyOfASynIsNoRepeat() throws IOException {
    client.syn(0);
    talk.openAtServer(1, 20);

    assertEquals(List.of(), events(analyze()));
  }

  @Test
  void aCaptureOfOneDirectionShowsThatItOpened() throws IOException {
    client.syn(0);
    client.ack(20);
    client.write(3000, 100);

    assertEquals(List.of(), events(analyze()));
  }

  @Test
  void aResetForASynIsARefusal() throws IOException {
    client.syn(0);
    server.reset(10);

    Result result = analyze();

    assertEquals(List.of("refused@0+0"), events(result));
    assertOpens(result, "A connection to 192.0.2.1:80 was refused");
  }

  @Test
  void aRepeatedSynCostsTheHandshake() throws IOException {
    client.syn(0);
    talk.openAtClient(1000, 20);
    client.write(1020, 100);
    server.write(1040, 500);
    client.ack(1040.1);

    Result result = analyze();

    assertEquals(List.of("syn-lost@0+1020"), events(result));
    assertCost(download(result), "handshake", 1020);
    assertOpens(result, "The network took 1.02 of 1.04 s: the handshake was lost");
  }

  @Test
  void aServerThatIgnoresTheAnswerToItsSynAckNeverAccepted() throws IOException {
    talk.openAtServer(0, 2);
    client.write(2, 100);
    client.resend(202, 1, 100);
    client.resend(602, 1, 100);
    server.syn(1000).acking(1);
    client.ack(1002);
    client.resend(1402, 1, 100);

    Result result = analyze();

    assertCost(result.flows().get(0), "handshake", 1402);
    assertOpens(result, "The server took all of 1.40 s: it did not accept the connection");
  }

  @Test
  void aServerMayRepeatItsSynAckToAClientThatIsStillSilent() throws IOException {
    talk.openAtServer(0, 2);
    server.syn(1000);
    client.ack(1002);
    client.write(1500, 100);
    server.ack(1500.1);

    assertEquals(List.of(), events(analyze()));
  }

  @Test
  void aResetWithDataOnItsWayCutsTheTransferOff() throws IOException {
    talk.openAtServer(0, 20);
    double time = streamAtServer(20, 30);
    server.data(time, MSS);
    server.data(time + 1, MSS);
    client.reset(time + 20);

    Result result = analyze();

    assertEquals(List.of("reset@70+0"), events(result));
    assertOpens(result, "A connection was cut off at 0.07 s: the client reset it with 2800 bytes");
  }

  @Test
  void aResetThatEndsAFinishedExchangeIsNoEvent() throws IOException {
    talk.openAtServer(0, 20);
    client.write(20, 100);
    server.write(21, 500);
    client.ack(41);
    client.reset(42);
    Dialogue closed = talk.another().openAtServer(100, 20);
    closed.client.ack(121).with(Segment.FIN);
    closed.server.write(122, 500);
    closed.client.reset(142);

    assertEquals(List.of(), events(analyze()));
  }

  @Test
  void aWindowThatStaysShutCostsUpToItsLastProbe() throws IOException {
    talk.openAtClient(0, 20);
    server.write(40, 1000);
    client.window = 0;
    client.ack(40.1);
    for (double time : new double[] {540.1, 1540.1, 3540.1}) {
      server.ack(time).at(1000);
      client.ack(time + 0.1);
    }

    Result result = analyze();

    assertEquals(List.of("zero-window@40+3500"), events(result));
    assertCost(download(result), "receive-window", 3500);
    assertOpens(result, "The client took 3.50 of 3.54 s: its window was closed");
  }

  @Test
  void aClosedWindowIsNamedThoughItsDataCameBeforeTheCapture() throws IOException {
    client.ack(0).window(0);
    client.ack(2000);

    assertEquals(List.of("zero-window@0+2000"), events(analyze()));
  }
}
