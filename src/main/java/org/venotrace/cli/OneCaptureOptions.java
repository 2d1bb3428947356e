package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.Venotrace;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The input's options of the commands that read one capture. */
final class OneCaptureOptions {
  @Mixin InputOptions common;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Split the connections into N parts and take part I, as in 2/8.")
  @Nullable String shard;

  @Option(
      names = "--before-radio",
      paramLabel = "CAPTURE",
      description = "A second capture, taken after the queue and before the radio link.")
  @Nullable Path beforeRadio;

  Venotrace open(List<Path> captures) throws IOException {
    Venotrace run = common.open(captures);
    Given.shard(run, shard);
    Given.apply(beforeRadio, run::beforeRadio);
    return run;
  }
}
