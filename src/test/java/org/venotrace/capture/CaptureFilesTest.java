package org.venotrace.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.Containers.compressed;
import static org.venotrace.capture.Contents.pcap;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.part;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureFilesTest {
  @TempDir Path folder;

  private Path file(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content);
  }

  private static void assertRefused(String words, Path... files) {
    String message = assertThrows(CaptureException.class, () -> Contents.of(files)).getMessage();
    assertTrue(message.matches(".*" + words + ".*"), message);
  }

  @Test
  void rotatedFilesFollowTheirTimesAndNotTheirNames() throws IOException {
    Path last = file("ring0", pcap(5));
    Path first = file("ring1.gz", pcap(1, 2));
    Path middle = file("ring2", compressed(Compression.GZIP, pcap(3, 4)));
    Contents contents = Contents.of(last, middle, first);
    assertEquals(List.of(1, 2, 3, 4, 5), contents.seconds());
    assertEquals(List.of(1L, 2L, 3L, 4L, 5L), contents.numbers());
    assertEquals(
        List.of(
            new FileSpan(first.toString(), 1, 2),
            new FileSpan(middle.toString(), 3, 2),
            new FileSpan(last.toString(), 5, 1)),
        contents.spans());
  }

  @Test
  void filesThatOverlapAreMerged() throws IOException {
    assertEquals(
        List.of(1, 2, 3, 4, 5, 6),
        Contents.of(file("in", pcap(2, 3, 6)), file("out", pcap(1, 4, 5))).seconds());
  }

  @Test
  void aFileNamedTwiceIsReadOnce() throws IOException {
    assertEquals(List.of(1), Contents.of(file("a", pcap(1)), folder.resolve("./a")).seconds());
  }

  @Test
  void anEmptyOrCutOffFileInARingHidesNoOther() throws IOException {
    Contents contents =
        Contents.of(file("a", part(pcap(1, 2), 0, 50)), file("b", new byte[0]), file("c", pcap(3)));
    assertEquals(List.of(1, 3), contents.seconds());
    assertEquals(2, contents.faults().size());
  }

  @Test
  void standardInputMayBeCompressedAndBeReadTwice() throws IOException {
    InputStream real = System.in;
    try {
      System.setIn(new ByteArrayInputStream(compressed(Compression.ZSTD, pcap(1, 2))));
      assertEquals(List.of(1, 2), Contents.of(Path.of("-")).seconds());
      System.setIn(new ByteArrayInputStream(pcap(3)));
      try (Captures captures = Captures.rereadable(List.of(Path.of("-")), new Recorder())) {
        assertEquals(List.of(3), Contents.of(captures).seconds());
        assertEquals(List.of(new FileSpan("standard input", 1, 1)), Contents.of(captures).spans());
      }
    } finally {
      System.setIn(real);
    }
  }

  @Test
  void progressRisesToTheSizeOnDisk() throws IOException {
    Path file = file("a", pcap(IntStream.rangeClosed(1, 20_000).toArray()));
    List<Double> shares = new ArrayList<>();
    Progress progress = (done, total) -> shares.add((double) done / total);
    try (CaptureFiles files = new CaptureFiles(Captures.of(List.of(file)), progress)) {
      while (files.next() != null) {
        // Only the progress matters.
      }
    }
    assertEquals(shares.stream().sorted().toList(), shares);
    assertTrue(shares.get(0) < 0.5);
    assertEquals(1, shares.get(shares.size() - 1));
  }

  @Test
  void whatCannotBeOpenedIsRefusedBeforeAnyReading() throws IOException {
    assertRefused("no such file", file("a", pcap(1)), folder.resolve("b"));
    assertRefused("it is a folder", folder);
    assertRefused("is empty", file("c", new byte[0]));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "736e6f6f70000000 00000002 00000004 | snoop.*editcap",
        "474d4255 0002 0100 | NetMon.*editcap",
        "00000080 00f15365 02 04 0060 0000 0040 | ERF.*editcap",
        "504b0304 1400 | zip archive",
        "00010203 04050607 | not a pcap or pcapng"
      })
  void otherFormatsAreNamedAlsoWhenCompressed(String head, String words) throws IOException {
    assertRefused(words, file("a.pcap", join(head)));
    assertRefused(words, file("a.pcap", compressed(Compression.GZIP, join(head))));
  }

  @Test
  void textIsNamedAsSuch() throws IOException {
    byte[] text = "12:00:01.000 IP 192.0.2.1.80 > 192.0.2.2.5000\n".getBytes(ISO_8859_1);
    assertRefused("is text.*tcpdump -w", file("a.pcap", text));
  }
}
