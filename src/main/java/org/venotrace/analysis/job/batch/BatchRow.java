package org.venotrace.analysis.job.batch;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What became of one capture of a batch.
 *
 * @param capture its path as it was found
 * @param folder of its results, relative to the batch's, with forward slashes
 * @param error null if it was analyzed
 * @param figures its headline figures by name, as text; none if it failed
 * @param reused whether an earlier run or another shard did the work
 */
public record BatchRow(
    Path capture,
    String folder,
    @Nullable String error,
    Map<String, String> figures,
    boolean reused) {}
