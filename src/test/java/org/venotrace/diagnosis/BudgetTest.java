package org.venotrace.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.Dialogue;
import org.venotrace.DialogueCase;
import org.venotrace.Result;
import org.venotrace.Venotrace;
import org.venotrace.packet.Segment;

/** The time that applications and small messages take, on a path of 20 ms. */
class BudgetTest extends DialogueCase {
  /** From the capture point to the server and back, and to the client and back. */
  private double toServer;

  private double toClient;

  private void open(boolean atServer) {
    toServer = atServer ? 0.02 : 19.98;
    toClient = 20 - toServer;
    if (atServer) {
      talk.openAtServer(0, 20);
    } else {
      talk.openAtClient(0, 20);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSlowAnswerIsTheServersFromEitherEnd(boolean atServer) throws IOException {
    open(atServer);
    client.write(20, 300);
    server.ack(20 + toServer);
    server.write(2020 + toServer, 900);
    client.ack(2040);

    Result result = analyze();

    assertCost(download(result), "application", 2000);
    assertCost(download(result), "handshake", 20);
    assertOpens(
        result, "The server took 2.00 of 2.04 s: it had the request and did not yet answer.");
  }

  @Test
  void theTableHasARowForEachReason() throws IOException {
    open(false);
    client.write(20, 300);
    server.write(540 - toClient, 900);
    client.ack(540);

    Venotrace.of(talk.write(folder)).writeTo(folder).analyze();

    assertEquals(
        List.of(
            "flow,reason,seconds,whose",
            "2,application,0.500000,server",
            "2,slow-start,0.020000,network",
            "2,handshake,0.020000,network"),
        Files.readAllLines(folder.resolve("budget.csv")).stream()
            .filter(row -> !row.startsWith("1,"))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void smallReadsCostARoundTripEach(boolean atServer) throws IOException {
    open(atServer);
    for (int turn = 1; turn <= 50; turn++) {
      client.write(20 * turn, 100);
      server.data(20 * turn + toServer, MSS);
      server.write(20 * turn + toServer, 600);
    }
    client.ack(1020);

    Result result = analyze();

    assertCost(download(result), "request-response", 1000 - toServer);
    assertOpens(result, "The client took ");
    assertSays(result, "it asked for one thing at a time, 50 times");
  }

  /** Each of ten answers is two writes, of which the second waits 20 + 40 ms. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void naglesAlgorithmWaitsForDelayedAcks(boolean atServer) throws IOException {
    open(atServer);
    for (int turn = 0; turn < 10; turn++) {
      double time = 20 + 80 * turn;
      client.write(time, 100);
      server.write(time + toServer, 200);
      client.ack(time + 60);
      server.write(time + 60 + toServer, 900);
    }
    client.ack(820);

    Result result = analyze();

    assertCost(download(result), "delayed-ack", 600);
    assertOpens(result, "The server took 600 of 820 ms: it held back 10 small writes");
  }

  @Test
  void aClientThatThinksIsThePeerOfTheServersFlowAndNothingIsWrong() throws IOException {
    open(true);
    for (int turn = 0; turn < 3; turn++) {
      client.write(20 + 1020 * turn, 100);
      server.write(20.02 + 1020 * turn, 900);
      client.ack(40 + 1020 * turn);
    }

    Result result = analyze();

    assertCost(download(result), "peer", 2000);
    assertEquals("request-response", download(result).limit());
    assertOpens(result, "Nothing is wrong with the network here");
  }

  @Test
  void aLastWordBeforeClosingIsNoSlowAnswer() throws IOException {
    open(true);
    client.write(20, 300);
    server.write(21, 900);
    client.write(41, 40);
    server.ack(41.1);
    server.write(60_000, 24).with(Segment.FIN);
    client.ack(60_020);

    assertOpens(analyze(), "Nothing is wrong with the network here");
  }

  /** Twenty segments are 28,000 bytes, or 219 units of 128. Three quarters of that fit no scale. */
  @ParameterizedTest
  @CsvSource({"219, receive-window", "292, send-window"})
  void withoutTheHandshakeTheWindowsScaleIsInferred(int window, String limit) throws IOException {
    server.hopLimit = 64;
    client.window = window;
    for (int round = 0; round < 30; round++) {
      for (int i = 0; i < 20; i++) {
        server.data(20.01 * round + i / 100.0, MSS);
        client.ack(20.01 * round + i / 100.0 + 20);
      }
    }

    assertEquals(limit, download(analyze()).limit());
  }

  @Test
  void aWindowTooSmallForASegmentIsNoIdleSenderEvenWithoutTheHandshake() throws IOException {
    client.hopLimit = 64;
    client.ack(0);
    double time = streamAtClient(1, 20);
    server.write(time, 500);
    client.ack(time + 0.02).window(30);
    server.write(time + 500, 30);
    client.ack(time + 500.02);

    assertCost(download(analyze()), "receive-window", 500);
  }

  @Test
  void aQuickExchangeHasNothingWrong() throws IOException {
    open(true);
    client.write(20, 300);
    server.write(20.1, 900);
    client.ack(40.1);

    assertOpens(
        analyze(), "Nothing is wrong here: the transfer was over in 40.1 ms, about 2 round");
  }

  @Test
  void theSlowAnswerToAQuickUploadLeads() throws IOException {
    talk.openAtClient(0, 20);
    for (int i = 0; i < 400; i++) {
      client.data(20 + i, MSS);
      server.ack(40 + i);
    }
    server.write(5439, 200);
    client.ack(5439.1);

    assertOpens(analyze(), "The server took 5.00 of 5.44 s: it had the request");
  }

  @Test
  void lostTimeLiftsAFlowButNotOneOfTwoBytes() throws IOException {
    open(true);
    streamAtServer(20, 100);
    Dialogue slow = talk.another().openAtServer(200, 20);
    slow.client.write(220, 100);
    slow.server.write(3220, 900);
    slow.client.ack(3240);
    Dialogue chat = talk.another();
    chat.client.write(0, 2);
    for (double time : new double[] {1000, 3000, 7000, 15_000, 31_000}) {
      chat.client.resend(time, 1, 2);
    }

    Result result = analyze();

    assertEquals(
        List.of(900L, 140_000L, 2L),
        result.flows().stream().limit(3).map(flow -> flow.uniqueBytes()).toList());
  }

  @Test
  void parallelStreamsGetOneAnswerWithTheirTotal() throws IOException {
    for (int stream = 0; stream < 4; stream++) {
      Dialogue one = talk.another().openAtServer(0, 20);
      for (int i = 0; i < 981; i++) {
        one.server.data(20 + i, MSS);
        one.client.ack(40 + i);
      }
    }

    Result result = analyze();

    assertSays(
        result,
        "4 parallel streams from 192.0.2.1 to 10.0.0.1 together carried 5.49 MB at 43.9 Mbit/s");
    assertFalse(result.answer().contains("matters most"));
  }
}
