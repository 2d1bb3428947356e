package org.venotrace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** What the tests share that write a {@link Dialogue} and read the library's result. */
public abstract class DialogueCase {
  protected static final int MSS = Dialogue.MSS;

  protected final Dialogue talk = new Dialogue();
  protected final Dialogue.End client = talk.client;
  protected final Dialogue.End server = talk.server;
  protected final List<LostPacket> losses = new ArrayList<>();

  @TempDir protected Path folder;

  protected Result analyze() throws IOException {
    return Venotrace.of(talk.write(folder)).onLoss(losses::add).analyze();
  }

  /** The server's flow. */
  protected static FlowSummary download(Result result) {
    return result.flows().stream()
        .filter(flow -> flow.sourcePort() == 80)
        .findFirst()
        .orElseThrow();
  }

  /** Each event as "kind@milliseconds+milliseconds". */
  protected static List<String> events(Result result) {
    return result.events().stream()
        .map(
            e ->
                e.kind()
                    + "@"
                    + Math.round(e.seconds() * 1e3)
                    + "+"
                    + Math.round(e.durationSeconds() * 1e3))
        .toList();
  }

  protected static void assertCost(FlowSummary flow, String reason, double milliseconds) {
    double found = 1e3 * flow.budgetSeconds().getOrDefault(reason, 0.0);
    assertEquals(milliseconds, found, 0.5 + milliseconds / 200, flow.budgetSeconds().toString());
  }

  protected static void assertOpens(Result result, String words) {
    assertTrue(result.answer().startsWith(words), result.answer());
  }

  protected static void assertSays(Result result, String words) {
    assertTrue(result.answer().contains(words), result.answer());
  }

  /**
   * At the server: segments 1 ms apart, each acknowledged 20 ms later. Returns the time for the
   * next.
   */
  protected double streamAtServer(double start, int segments) {
    for (int i = 0; i < segments; i++) {
      server.data(start + i, MSS);
      client.ack(start + i + 20);
    }
    return start + segments;
  }

  /** At the client: segments 1 ms apart, each acknowledged at once. */
  protected double streamAtClient(double start, int segments) {
    for (int i = 0; i < segments; i++) {
      server.data(start + i, MSS);
      client.ack(start + i + 0.02);
    }
    return start + segments;
  }
}
