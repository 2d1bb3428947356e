package org.venotrace.replay.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Loss;
import org.venotrace.replay.Recording;
import org.venotrace.replay.Recordings;

/** In the tables, SEQ and FRAME stand for those of the flow's last loss, which was congestive. */
class CorrectionsTest {
  @TempDir Path folder;

  private Corrections apply(String table, Charset charset) throws IOException {
    Recording recording = Recordings.sample("congestion-reno", "sender");
    Loss last = recording.verdicts().get(recording.verdicts().size() - 1).loss();
    String text =
        table
            .replace("S.E.Q", String.format(Locale.GERMANY, "%,d", last.seq()))
            .replace("SEQ", Long.toString(last.seq()))
            .replace("FRAME", Long.toString(last.frame()));
    return Corrections.apply(
        Files.write(folder.resolve("l.csv"), text.getBytes(charset)), List.of(recording));
  }

  static Stream<Arguments> saved() {
    String plain = "flow,time_s,frame,seq,cause\r\n1,2.5,FRAME,SEQ,random\r\n";
    return Stream.of(
        arguments(plain, UTF_8),
        arguments("\uFEFF" + plain, UTF_8),
        arguments(plain, UTF_16),
        arguments("\uFEFF" + plain.replace(',', '\t'), UTF_16LE),
        arguments(plain, UTF_16LE),
        arguments(plain.replace("\n", ""), UTF_8),
        arguments("sep=;\nflow;time_s;frame;seq;cause\n1;2,5;FRAME;S.E.Q;random", UTF_8),
        arguments(
            "Verluste, gepr\u00fcft;;\n;;\n Seq ;Cause;note\n\nSEQ,00; Random ;\u00e4\n;;\n",
            ISO_8859_1),
        arguments("\"cause\",\"note\",\"seq\"\n\"RANDOM\",\"two,\nlines\",\"SEQ\"\n", UTF_8));
  }

  @ParameterizedTest
  @MethodSource("saved")
  void readsWhatSpreadsheetsSave(String table, Charset charset) throws IOException {
    Corrections corrections = apply(table, charset);
    List<Verdict> verdicts = corrections.streams().get(0).verdicts();
    assertEquals(1, corrections.changed());
    assertEquals(Cause.RANDOM, verdicts.get(verdicts.size() - 1).cause());
    assertEquals(1, verdicts.stream().filter(one -> one.cause() == Cause.RANDOM).count());
  }

  @Test
  void aCauseThatStaysKeepsItsConfidenceAndOtherFlowsAreCounted() throws IOException {
    Corrections corrections = apply("flow,seq,cause\n1,SEQ,congestive\n2,1,random\n", UTF_8);
    assertEquals(Recordings.sample("congestion-reno", "sender"), corrections.streams().get(0));
    assertEquals(1, corrections.ofOtherFlows());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "title//seq,cause//SEQ,radio | line 5: cause is 'radio', and must be congestive,",
        "seq,note,cause/SEQ,\"a/b\",random/7,,random | line 4: flow 1 has no loss at seq 7",
        "seq,cause/SEQ | line 2: cause is empty",
        "seq;cause/5,9E+06;random | line 2: seq is '5,9e+06', and must be a whole number",
        "seq,cause/SEQ,random/SEQ,policed | line 3: the loss at seq",
        "seq,cause/SEQ,\"random | line 2: a quotation mark",
        "seq,cause,Cause/SEQ,random,random | line 1: two columns are named 'cause'",
        "flow,seq,cause/2,SEQ,random | has no row of flow 1",
        "flow,goodput_bps/1,5 | has no header with the columns seq, cause",
        "PK\3\4zip | is a workbook"
      })
  void namesWhatIsWrong(String table, String expected) {
    IOException e = assertThrows(IOException.class, () -> apply(table.replace('/', '\n'), UTF_8));
    assertTrue(String.valueOf(e.getMessage()).contains(expected), e.getMessage());
  }
}
