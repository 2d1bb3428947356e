package org.venotrace.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.CaptureHealth;
import org.venotrace.report.text.Units;

/**
 * Which capture a folder's summary.json is of. Captures often share a name, so they are told apart
 * by when they began and by their length.
 */
public record EarlierResults(Path folder, double startEpochSeconds, long frames) {
  /** Null if the folder has no summary that can be read. */
  public static @Nullable EarlierResults in(Path folder) {
    Path summary = folder.resolve(AnalysisFiles.SUMMARY);
    if (!Files.isRegularFile(summary)) {
      return null;
    }
    try (JsonParser json = new JsonFactory().createParser(summary.toFile())) {
      double start = Double.NaN;
      while (json.nextToken() != null) {
        if (json.currentToken().isNumeric()) {
          String member = json.getParsingContext().pathAsPointer().toString();
          if (member.equals("/capture/start_epoch_s")) {
            start = json.getDoubleValue();
          } else if (member.equals("/capture/counts/frames")) {
            return new EarlierResults(folder, start, json.getLongValue());
          }
        }
      }
      return null;
    } catch (IOException notASummary) {
      return null;
    }
  }

  public boolean areOf(CaptureHealth capture) {
    return frames == capture.frames()
        && Math.abs(startEpochSeconds - capture.startEpochNanos() / 1e9) < 1e-5;
  }

  /** The warning when another capture takes their place. */
  public String replaced() {
    return folder
        + " held the results of another capture ("
        + Units.count(frames, "frame", "frames")
        + " from "
        + Instant.ofEpochSecond((long) startEpochSeconds)
        + "), which are now replaced; --out DIR keeps results apart";
  }
}
