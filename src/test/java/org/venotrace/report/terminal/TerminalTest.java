package org.venotrace.report.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.venotrace.report.text.Remark;

class TerminalTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private Terminal terminal(Terminal.Display display) {
    return new Terminal(
        new Terminal.Channel(new PrintWriter(out), display),
        new Terminal.Channel(new PrintWriter(err), display));
  }

  @Test
  void aNameCannotSteerTheTerminal() {
    terminal(Terminal.Display.PLAIN_TERMINAL).warning("café\033[2J\n" + (char) 0x202e);
    assertEquals("warning: café\\u001b[2J\\u000a\\u202e", err.toString().strip());
  }

  @Test
  void alignsATable() {
    terminal(Terminal.Display.PIPE)
        .table(new TextTable("name", ">n").row("a", "100").row("longer"));
    assertEquals(
        List.of("  name      n", "  a       100", "  longer"), out.toString().lines().toList());
  }

  @Test
  void wrapsOnATerminalOnly() {
    String text = "  " + "word ".repeat(30).strip();
    terminal(Terminal.Display.PIPE).paragraph(text);
    terminal(Terminal.Display.PLAIN_TERMINAL).paragraph(text);
    assertEquals(List.of(151, 76, 76), out.toString().lines().map(String::length).toList());
  }

  @Test
  void remarksHangBesideTheirLabels() {
    terminal(Terminal.Display.PLAIN_TERMINAL)
        .remarks(List.of(new Remark("Why", "x".repeat(70) + " more"), new Remark("Radio", "fine")));
    assertEquals(
        List.of("  Why:   " + "x".repeat(70), "         more", "  Radio: fine"),
        out.toString().lines().toList());
  }

  @Test
  void aDocumentThatDoesNotArriveIsAnError() {
    PrintWriter full = new PrintWriter(out);
    full.close();
    Terminal.Channel channel = new Terminal.Channel(full, Terminal.Display.PIPE);
    assertThrows(IOException.class, () -> new Terminal(channel, channel).document("{}"));
  }

  @Test
  void aSlowTaskGetsABarOnATerminalAndNoneInAPipe() throws InterruptedException {
    try (ProgressMeter piped = terminal(Terminal.Display.PIPE).progress("Piped", 4);
        ProgressMeter shown = terminal(Terminal.Display.PLAIN_TERMINAL).progress("Shown", 4)) {
      Thread.sleep(450);
      piped.reached(1);
      shown.reached(1);
    }
    assertTrue(err.toString().contains("Shown  25%"), err.toString());
    assertFalse(err.toString().contains("Piped"));
    assertTrue(err.toString().endsWith("   \r"));
  }
}
