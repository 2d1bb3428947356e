package org.venotrace.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.venotrace.Samples;

/** Wireshark's reading of a capture, as a second opinion. Without tshark, the test is skipped. */
public final class Tshark {
  private Tshark() {}

  /**
   * A line for each frame that passes the display filter.
   *
   * @param fields their names with spaces between, as their values will have
   * @param preferences each as for the option -o
   */
  public static List<String> fields(Path file, String filter, String fields, String... preferences)
      throws IOException {
    return run(file, filter, fields, Arrays.stream(preferences).map(one -> "-o" + one).toList());
  }

  /** A line for each frame with TCP, under a rule as for the option -d. */
  public static List<String> decodedAs(Path file, String rule, String fields) throws IOException {
    return run(file, "tcp", fields, List.of("-d" + rule));
  }

  private static List<String> run(Path file, String filter, String fields, List<String> options)
      throws IOException {
    assumeTrue(Samples.program("tshark").isPresent(), "tshark is not installed");
    List<String> command = new ArrayList<>(List.of("tshark", "-nr", file.toString(), "-Y", filter));
    command.addAll(List.of("-Tfields", "-Eseparator=/s"));
    for (String field : fields.split(" ", -1)) {
      command.add("-e" + field);
    }
    command.addAll(options);
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.onExit().join().exitValue(), () -> "the status of " + command);
    return output.lines().toList();
  }
}
