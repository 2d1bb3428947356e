package org.venotrace.analysis.job.batch;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.job.batch.CaptureSearch.Found;

/**
 * What a batch remembers between runs: a small file for each capture, so that shards on several
 * machines can share one folder. A record counts only while the capture, the options and the
 * results are as they were.
 */
final class BatchRecords {
  static final String FOLDER = ".batch";
  private static final String FIGURE = "figure.";
  private static final String RESULT = "result.";

  private final Path output;
  private final String options;

  /** Something to do while no other shard does it. */
  interface Exclusive<T> {
    T run() throws IOException;
  }

  BatchRecords(Path output, String options) throws IOException {
    this.output = output;
    this.options = options;
    if (Files.exists(output) && !Files.isDirectory(output)) {
      throw new IOException(output + " is a file, not a folder");
    }
    Files.createDirectories(output.resolve(FOLDER));
  }

  /** To be taken before the analysis, since the capture may still be growing. */
  String stamp(Found found) {
    File capture = found.capture().toFile();
    return digest(options + " " + capture.getName())
        + " "
        + capture.length()
        + " "
        + capture.lastModified();
  }

  /** Null if there is none that counts. */
  @Nullable BatchRow read(Found found) {
    Properties record = new Properties();
    try (InputStream in = Files.newInputStream(file(found))) {
      record.load(in);
    } catch (IOException | IllegalArgumentException missingOrDamaged) {
      return null;
    }
    if (!stamp(found).equals(record.getProperty("stamp"))) {
      return null;
    }
    Map<String, String> figures = new TreeMap<>();
    for (String key : record.stringPropertyNames()) {
      String value = record.getProperty(key);
      if (key.startsWith(FIGURE)) {
        figures.put(key.substring(FIGURE.length()), value);
      } else if (key.startsWith(RESULT)
          && !value.equals(size(new File(results(found), key.substring(RESULT.length()))))) {
        return null;
      }
    }
    return new BatchRow(
        found.capture(), found.folder(), record.getProperty("error"), figures, true);
  }

  void write(Found found, String stamp, BatchRow row) throws IOException {
    Properties record = new Properties();
    record.setProperty("stamp", stamp);
    row.figures().forEach((name, value) -> record.setProperty(FIGURE + name, value));
    if (row.error() != null) {
      record.setProperty("error", row.error());
    } else {
      for (File result : Objects.requireNonNullElse(results(found).listFiles(), new File[0])) {
        if (result.getName().matches("[a-z]+\\.(csv|json|html)")) {
          record.setProperty(RESULT + result.getName(), size(result));
        }
      }
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    record.store(text, null);
    // Without the date that the JDK puts in a comment, equal runs give equal bytes.
    List<String> lines =
        text.toString(StandardCharsets.ISO_8859_1).lines().skip(1).sorted().toList();
    // The stamp sorts last, so a record that was cut short does not count.
    Files.write(file(found), lines);
  }

  <T> T exclusively(Exclusive<T> work) throws IOException {
    Path lock = output.resolve(FOLDER).resolve("lock");
    synchronized (BatchRecords.class) {
      try (FileChannel file =
          FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        try {
          file.lock();
        } catch (IOException noLocksHere) {
          // At worst, the index lacks a shard that ended at the same moment.
        }
        return work.run();
      }
    }
  }

  private File results(Found found) {
    return output.resolve(found.folder()).toFile();
  }

  private Path file(Found found) {
    return output.resolve(FOLDER).resolve(digest(found.folder()));
  }

  private static String size(File result) {
    return result.isFile() ? Long.toString(result.length()) : "";
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
