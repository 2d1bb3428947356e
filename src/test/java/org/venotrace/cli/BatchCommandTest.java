package org.venotrace.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.Samples;
import org.venotrace.Venotrace;

class BatchCommandTest {
  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void makeCaptures() throws IOException {
    in = folder.resolve("in");
    out = folder.resolve("out");
    capture("north/day.pcap", 10);
    capture("south/day.pcap", 20);
    capture("south/day.cap", 30);
    capture("unnamed", 40);
    Files.writeString(in.resolve("notes.txt"), "no capture");
  }

  private Path capture(String name, int segments) throws IOException {
    Files.createDirectories(in.resolve(name).getParent());
    return Samples.transfers(in.resolve(name), new int[] {segments}, 7);
  }

  private Run batch(Object... more) {
    Stream<Object> common = Stream.of("batch", in, "--out", out, "--replay=none");
    return Run.of(Stream.concat(common, Stream.of(more)).toArray());
  }

  private List<String> column(String name) throws IOException {
    return Run.column(out.resolve("index.csv"), name);
  }

  private List<String> doneAnew(Venotrace run) throws IOException {
    return run.writeTo(out).batch().stream()
        .filter(entry -> !entry.reused())
        .map(entry -> entry.columns().get("folder"))
        .toList();
  }

  @Test
  void aBadFileFailsAloneAndEachOtherGetsWhatItWouldAlone() throws IOException {
    Files.writeString(in.resolve("broken.pcap"), "no capture");

    Run run = batch();

    assertEquals(1, run.status());
    assertTrue(run.out().startsWith("4 captures were analyzed, and 1 failed."), run.out());
    assertTrue(run.out().contains("1 other file was passed over"), run.out());
    assertTrue(run.err().contains("broken.pcap"), run.err());
    assertEquals(List.of("failed", "ok", "ok", "ok", "ok"), column("status"));
    assertEquals(List.of("", "north/day", "south/day", "south/day-2", "unnamed"), column("folder"));
    assertEquals(List.of("", "10000", "30000", "20000", "40000"), column("unique_bytes"));
    assertEquals(List.of("", "1", "4", "2", "5"), column("losses"));
    Run.of("analyze", in.resolve("unnamed"), "--out", folder.resolve("alone"), "--replay=none");
    for (String file : List.of("losses.csv", "summary.json", "report.html")) {
      Path alone = folder.resolve("alone").resolve(file);
      assertEquals(-1, Files.mismatch(alone, out.resolve("unnamed").resolve(file)), file);
    }
  }

  @Test
  void aSecondRunDoesOnlyWhatIsMissingOrChanged() throws IOException {
    assertEquals(4, doneAnew(Venotrace.of(in)).size());
    String index = Files.readString(out.resolve("index.csv"));
    assertEquals(List.of(), doneAnew(Venotrace.of(in)));
    assertEquals(index, Files.readString(out.resolve("index.csv")));

    capture("north/day.pcap", 11);
    capture("west.pcap", 5);
    Files.delete(out.resolve("unnamed/losses.csv"));
    assertEquals(List.of("north/day", "unnamed", "west"), doneAnew(Venotrace.of(in)));

    assertEquals(5, doneAnew(Venotrace.of(in).wlanKey("a first key:net")).size());
    assertEquals(0, doneAnew(Venotrace.of(in).wlanKey("a first key:net")).size());
    assertEquals(5, doneAnew(Venotrace.of(in).wlanKey("another key:net")).size());
    assertEquals(5, doneAnew(Venotrace.of(in).wlanKey("another key:net").beta(2)).size());
  }

  @Test
  void shardsDivideTheFilesAndFillOneIndex() throws IOException {
    assertTrue(batch("--shard=2/3").out().contains("3 captures are left to other shards"));
    assertEquals(List.of("south/day"), column("folder"));
    assertTrue(batch("--shard=1/3").out().startsWith("2 captures were analyzed."));
    assertTrue(batch("--shard=3/3").out().startsWith("1 capture was analyzed."));
    assertEquals(List.of("10000", "30000", "20000", "40000"), column("unique_bytes"));
  }

  @Test
  void resultsWithinTheSearchedFolderAreNotSearched() throws IOException {
    out = in.resolve("results");
    batch();
    assertTrue(batch().out().contains("1 other file was passed over"));
  }

  @Test
  void aFolderWithoutCapturesIsAnError() throws IOException {
    in = Files.createDirectory(folder.resolve("empty"));
    assertTrue(batch().err().contains("found no capture in"));
    assertFalse(Files.exists(out));
  }

  @Test
  void aMistypedFolderLeavesTheIndexAlone() throws IOException {
    batch();
    in = folder.resolve("inn");
    assertTrue(batch().err().contains("inn: no such file or folder"));
    assertEquals(4, column("capture").size());
  }
}
