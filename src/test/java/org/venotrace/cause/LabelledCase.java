package org.venotrace.cause;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.venotrace.cause.Judged.Drop;
import org.venotrace.cause.Judged.Stretch;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.ReadOptions;
import org.venotrace.packet.SegmentSink;

/** A folder of captures of one transfer, with the true cause of every drop in drops.csv. */
public record LabelledCase(Path folder, int port, List<Drop> drops) {
  static List<LabelledCase> under(Path parent) throws IOException {
    List<LabelledCase> cases = new ArrayList<>();
    try (Stream<Path> folders = Files.list(parent)) {
      for (Path folder : folders.sorted().toList()) {
        if (Files.exists(folder.resolve("drops.csv"))) {
          cases.add(of(folder));
        }
      }
    }
    return cases;
  }

  public static LabelledCase of(Path folder) throws IOException {
    int port =
        new ObjectMapper().readTree(folder.resolve("case.json").toFile()).get("src_port").asInt();
    List<Drop> drops = new ArrayList<>();
    try (Reader reader = Files.newBufferedReader(folder.resolve("drops.csv"))) {
      for (CSVRecord row : CSVFormat.DEFAULT.builder().setHeader().get().parse(reader)) {
        Cause cause = Cause.valueOf(row.get("cause").toUpperCase(Locale.ROOT));
        drops.add(new Drop(Long.parseLong(row.get("seq")), cause));
      }
    }
    return new LabelledCase(folder, port, drops);
  }

  boolean has(String capture) {
    return Files.exists(folder.resolve(capture + ".pcap.gz"));
  }

  void read(String capture, SegmentSink sink) {
    try {
      CaptureReader.read(List.of(folder.resolve(capture + ".pcap.gz")), ReadOptions.DEFAULT, sink);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The measured flow in one of the captures: sender, receiver, mid or air. */
  public List<Stretch> track(String capture) {
    return Judged.track(port, sink -> read(capture, sink));
  }

  public Judged judge(List<Stretch> stretches, CauseOptions options) {
    return Judged.of(drops, stretches, options);
  }
}
