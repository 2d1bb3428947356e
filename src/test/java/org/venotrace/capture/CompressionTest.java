package org.venotrace.capture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.Containers.compressed;
import static org.venotrace.capture.Contents.pcap;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.part;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompressionTest {
  private static final byte[] FIRST = pcap(1, 2, 3);
  private static final byte[] REST = part(pcap(4, 5), 24, 64);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void readsEveryStreamOfAFile(Compression compression) throws IOException {
    Contents contents =
        Contents.of(folder, join(compressed(compression, FIRST), compressed(compression, REST)));
    assertEquals(List.of(1, 2, 3, 4, 5), contents.seconds());
    assertEquals(List.of(), contents.faults());
  }

  @ParameterizedTest
  @EnumSource
  void aDownloadCutAnywhereKeepsWhatCameBeforeAndSaysSo(Compression compression)
      throws IOException {
    byte[] first = compressed(compression, FIRST);
    byte[] rest = compressed(compression, REST);
    String format = compression.name().toLowerCase(Locale.ROOT);
    for (int size = 1; size < rest.length; size++) {
      Contents contents = Contents.of(folder, join(first, part(rest, 0, size)));
      assertEquals(List.of(1, 2, 3), contents.seconds().subList(0, 3));
      String faults = contents.faults().toString();
      assertTrue(
          faults.matches(".* is (cut off|damaged) after byte \\d+ of its " + format + " content.*"),
          size + " bytes: " + faults);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ZSTD", "LZ4"})
  void aFileMayBeginWithAnySkippableFrame(Compression compression) throws IOException {
    byte[] file = join("5b2a4d18 03000000 aabbcc", compressed(compression, FIRST));
    assertEquals(List.of(1, 2, 3), Contents.of(folder, file).seconds());
  }

  @Test
  void readsWhatWasCompressedTwice() throws IOException {
    byte[] twice = compressed(Compression.GZIP, compressed(Compression.XZ, FIRST));
    assertEquals(List.of(1, 2, 3), Contents.of(folder, twice).seconds());
  }

  @Test
  void anOffsetIntoCompressedContentIsNamedAsSuch() throws IOException {
    byte[] file = compressed(Compression.GZIP, part(FIRST, 0, 70));
    assertEquals(
        List.of(
            folder.resolve("file") + " is cut off in the record at byte 64, counted uncompressed"),
        Contents.of(folder, file).faults());
  }

  @Test
  void aFileLongEnoughForTheSecondThreadKeepsItsOrderAndItsFault() throws IOException {
    int[] seconds = IntStream.rangeClosed(1, 120_000).toArray();
    byte[] file = compressed(Compression.GZIP, pcap(seconds));
    Contents contents = Contents.of(folder, part(file, 0, file.length - 4));
    assertEquals(IntStream.of(seconds).boxed().toList(), contents.seconds());
    assertFalse(contents.faults().isEmpty());
  }
}
