package org.venotrace.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.Selection;
import org.venotrace.cause.CauseOptions;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.ReadOptions;

/** Reads captures as far as the replay's input. */
public final class Recordings {
  private static final Map<Path, Recording> READ = new ConcurrentHashMap<>();

  private Recordings() {}

  /** The flow that matters most. */
  public static Recording of(Path capture) throws IOException {
    return all(capture).get(0);
  }

  /** The leading flows. */
  public static List<Recording> all(Path capture) throws IOException {
    Request input =
        new Request(
            List.of(capture),
            null,
            ReadOptions.DEFAULT,
            TrackerOptions.DEFAULT,
            CauseOptions.DEFAULT,
            Selection.ALL);
    return Replays.recordings(Analysis.ofLeadingFlow(input));
  }

  /** A sample of traces/, from one of its vantages. */
  public static Recording sample(String name, String vantage) throws IOException {
    Path capture = Path.of("traces", name, vantage + ".pcap.gz");
    Recording known = READ.get(capture);
    if (known == null) {
      known = of(capture);
      READ.put(capture, known);
    }
    return known;
  }
}
