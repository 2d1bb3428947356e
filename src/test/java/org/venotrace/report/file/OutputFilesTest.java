package org.venotrace.report.file;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
  @TempDir Path folder;

  @Test
  void filesAppearOnlyAtTheCommit() throws IOException {
    Path deep = folder.resolve("a/b");
    try (OutputFiles files = new OutputFiles(deep)) {
      files.write("x.txt", "new");
      assertFalse(Files.exists(deep.resolve("x.txt")));
      files.commit();
    }
    assertArrayEquals(new String[] {"x.txt"}, deep.toFile().list());
    assertEquals("new", Files.readString(deep.resolve("x.txt")));
  }

  @Test
  void withoutACommitAllStaysAsItWas() throws IOException {
    Files.writeString(folder.resolve("x.txt"), "old");
    try (OutputFiles files = new OutputFiles(folder)) {
      files.write("x.txt", "new");
      files.write("a/b/y.txt", "new");
    }
    assertArrayEquals(new String[] {"x.txt"}, folder.toFile().list());
    assertEquals("old", Files.readString(folder.resolve("x.txt")));
  }

  @Test
  void namesAFileThatStandsWhereTheFolderShould() throws IOException {
    Path file = Files.createFile(folder.resolve("taken"));
    try (OutputFiles files = new OutputFiles(file)) {
      IOException e = assertThrows(IOException.class, () -> files.create("x.txt"));
      assertTrue(e.getMessage().endsWith("taken is a file, not a folder"), e.getMessage());
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsReportedWithTheFilesName() throws IOException {
    try (OutputStream full = Files.newOutputStream(Path.of("/dev/full"))) {
      OutputStream named = new NamedOutput(full, Path.of("out/flows.csv"));
      String message = assertThrows(IOException.class, () -> named.write(1)).getMessage();
      assertTrue(message.startsWith("cannot write out/flows.csv: "), message);
    }
  }

  @Test
  void whatAKilledRunLeftIsClearedAwayAndARunningOnesFilesStay() throws IOException {
    Path stale = Files.writeString(folder.resolve(".venotrace-1f2e.part"), "half");
    Files.setLastModifiedTime(stale, FileTime.fromMillis(0));
    try (OutputFiles running = new OutputFiles(folder);
        OutputFiles later = new OutputFiles(folder)) {
      running.write("x.txt", "one");
      assertFalse(Files.exists(stale));
      assertTrue(folder.toFile().listFiles()[0].setLastModified(0));
      later.write("y.txt", "two");
      running.commit();
    }
    assertArrayEquals(new String[] {"x.txt"}, folder.toFile().list());
  }

  @Test
  void refusesTwoFilesOfOneName() throws IOException {
    try (OutputFiles files = new OutputFiles(folder)) {
      files.write("x.txt", "one");
      assertThrows(IOException.class, () -> files.create(folder.resolve("./x.txt")));
    }
  }
}
