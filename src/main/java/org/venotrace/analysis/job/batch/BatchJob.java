package org.venotrace.analysis.job.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.venotrace.analysis.job.batch.CaptureSearch.Found;

/**
 * Analyzes many captures, each by itself, one on each core. Those that an earlier run has done are
 * not done again; those that failed are tried again.
 *
 * @param paths files, and folders to search in depth
 * @param options all that decides the results besides the capture
 * @param shard which of every {@code shards} captures to take, from 0
 */
public record BatchJob(List<Path> paths, Path folder, String options, int shard, int shards) {
  /**
   * What came of it.
   *
   * @param own the captures of this shard, in the order of their paths
   * @param indexed those, and the ones that other shards have finished in the same folder
   * @param found how many captures there are in all shards
   * @param passedOver files in the folders that are hidden or are no captures
   */
  public record Outcome(List<BatchRow> own, List<BatchRow> indexed, int found, long passedOver) {}

  /** Whoever analyzes one capture and writes the results down. Several threads call at once. */
  public interface Output {
    void begin(int captures);

    /** Gives the capture's headline figures. */
    Map<String, String> analyze(Path capture, Path results) throws IOException;

    /** A failure in words for the user. */
    String describe(Throwable failure);

    void done(BatchRow row);

    void index(Outcome outcome) throws IOException;
  }

  public BatchJob {
    if (paths.isEmpty() || paths.contains(Path.of("-"))) {
      throw new IllegalArgumentException("batch takes files and folders, and no standard input");
    }
  }

  public Outcome run(Output output) throws IOException {
    // A slip in the name must not replace an index.
    if (paths.stream().allMatch(Files::notExists)) {
      throw new NoSuchFileException(paths.get(0).toString());
    }
    CaptureSearch search = new CaptureSearch(paths, folder);
    List<Found> all = search.captures();
    if (all.isEmpty()) {
      throw new IOException(
          "found no capture in " + (paths.size() == 1 ? paths.get(0) : "these folders"));
    }
    BatchRecords records = new BatchRecords(folder, options);
    Map<Found, BatchRow> own = new ConcurrentHashMap<>();
    List<Found> due = new ArrayList<>();
    for (int i = shard; i < all.size(); i += shards) {
      BatchRow earlier = records.read(all.get(i));
      if (earlier != null && earlier.error() == null) {
        own.put(all.get(i), earlier);
      } else {
        due.add(all.get(i));
      }
    }
    output.begin(due.size());
    new BatchWorkers(folder, records, output, own).run(due);
    return records.exclusively(
        () -> {
          List<BatchRow> indexed = new ArrayList<>();
          for (Found found : all) {
            BatchRow row = own.containsKey(found) ? own.get(found) : records.read(found);
            if (row != null) {
              indexed.add(row);
            }
          }
          List<BatchRow> rows = all.stream().filter(own::containsKey).map(own::get).toList();
          Outcome outcome = new Outcome(rows, indexed, all.size(), search.passedOver());
          output.index(outcome);
          return outcome;
        });
  }
}
