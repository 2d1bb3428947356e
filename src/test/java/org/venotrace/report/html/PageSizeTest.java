package org.venotrace.report.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.Samples;
import org.venotrace.Venotrace;

class PageSizeTest {
  @Test
  void numbersArePackedAsDifferences() {
    // Codes 11, 0, 4 and 33, which is 1 with more to follow and then 1. '?' stands for 0.
    double[] values = {5, Double.NaN, 3, 19.2};
    assertEquals("J?C`@", PackedNumbers.of(values.length, at -> values[at]));
    assertEquals(">", PackedNumbers.of(1, at -> 14), "code 29 would be a backslash");
  }

  @Test
  void aPageThatIsFullInEveryPartStaysUnderFiveMegabytes(@TempDir Path folder) throws IOException {
    int[] segments = new int[1100];
    Arrays.fill(segments, 8);
    Arrays.fill(segments, 0, PageData.MAX_PLOTTED, 8 * 1024);
    segments[0] = 32 * 1024;
    Path capture = Samples.transfers(folder.resolve("a.pcap"), segments, 8);
    Venotrace.of(capture).writeTo(folder).analyze();

    long size = Files.size(folder.resolve("report.html"));
    assertTrue(size > 1_500_000 && size < 5_000_000, size + " bytes");
  }
}
