package org.venotrace.path.radio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.venotrace.path.radio.Booster.Example;
import org.venotrace.path.radio.Booster.Shape;

/**
 * Fits the two tables that {@link RadioFinder} reads, and writes them among the resources. Each
 * argument is a folder of labelled cases, laid out as those in traces/, or a capture of a path that
 * is known to be wired, and one that is named twice counts double; {@link SimulatedTransfer} adds
 * more. The same arguments give the same bytes.
 */
public final class ForestFit {
  static final Shape LINK = new Shape(120, 4, 0.15, 5);
  static final Shape LOSS = new Shape(260, 5, 0.11, 5);

  static final int SIMULATED = 270;
  private static final double SIMULATED_WEIGHT = 0.25;
  private static final Path TABLES = Path.of("src/main/resources/org/venotrace/path/radio");

  private ForestFit() {}

  public static void main(String[] sources) throws IOException {
    List<Lessons> all = new ArrayList<>();
    for (String source : sources) {
      all.addAll(read(Path.of(source)));
    }
    for (int seed = 0; seed < SIMULATED; seed++) {
      all.add(new Lessons(SimulatedTransfer.overWifi(seed), true, SIMULATED_WEIGHT));
      if (seed % 3 == 0) {
        all.add(new Lessons(SimulatedTransfer.overWire(seed), false, SIMULATED_WEIGHT));
      }
    }
    List<Example> links = all.stream().flatMap(lessons -> lessons.links.stream()).toList();
    List<Example> holes = all.stream().flatMap(lessons -> lessons.holes.stream()).toList();
    Files.write(TABLES.resolve("link.forest"), new Booster(links, LINK).fit(LinkSign.values()));
    Files.write(TABLES.resolve("loss.forest"), new Booster(holes, LOSS).fit(LossSign.values()));
    System.out.println("Fitted to " + links.size() + " links and " + holes.size() + " holes");
  }

  private static List<Lessons> read(Path source) throws IOException {
    if (!Files.isDirectory(source)) {
      return List.of(new Lessons(RecordedCrossings.ofCapture(source), false, 2));
    }
    List<Lessons> all = new ArrayList<>();
    try (Stream<Path> folders = Files.list(source)) {
      for (Path folder : folders.sorted().toList()) {
        if (Files.exists(folder.resolve("case.json"))) {
          all.add(
              new Lessons(RecordedCrossings.ofCase(folder), RecordedCrossings.isWifi(folder), 1));
        }
      }
    }
    return all;
  }
}
