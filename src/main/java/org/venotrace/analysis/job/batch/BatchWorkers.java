package org.venotrace.analysis.job.batch;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.job.batch.CaptureSearch.Found;

/**
 * Spreads captures over the cores. Whatever goes wrong with one becomes its row.
 *
 * @param rows where the rows go, from several threads
 */
record BatchWorkers(
    Path folder, BatchRecords records, BatchJob.Output output, Map<Found, BatchRow> rows) {
  void run(List<Found> captures) throws IOException {
    // The largest go first, so that no core is left alone with one at the end.
    Map<Found, Long> sizes = new HashMap<>();
    captures.forEach(found -> sizes.put(found, found.capture().toFile().length()));
    List<Callable<Void>> tasks = new ArrayList<>();
    for (Found found :
        captures.stream()
            .sorted(Comparator.<Found, Long>comparing(sizes::get).reversed())
            .toList()) {
      tasks.add(Executors.callable(() -> analyze(found, false), null));
    }
    ExecutorService cores =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      cores.invokeAll(tasks);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the batch was interrupted");
    } finally {
      cores.shutdownNow();
    }
    for (Found found : captures) {
      if (!rows.containsKey(found)) {
        analyze(found, true);
      }
    }
  }

  /** One that runs out of memory beside others gets no row, and is tried again alone. */
  private void analyze(Found found, boolean alone) {
    String stamp = records.stamp(found);
    BatchRow row;
    try {
      Map<String, String> figures = output.analyze(found.capture(), folder.resolve(found.folder()));
      row = new BatchRow(found.capture(), found.folder(), null, figures, false);
    } catch (IOException | RuntimeException | VirtualMachineError failure) {
      if (!alone && isOutOfMemory(failure)) {
        return;
      }
      row =
          new BatchRow(found.capture(), found.folder(), output.describe(failure), Map.of(), false);
    }
    try {
      records.write(found, stamp, row);
    } catch (IOException notRemembered) {
      // The next run does this capture again.
    }
    rows.put(found, row);
    output.done(row);
  }

  private static boolean isOutOfMemory(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof OutOfMemoryError || isOutOfMemory(failure.getCause()));
  }
}
