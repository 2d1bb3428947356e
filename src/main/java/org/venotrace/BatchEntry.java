package org.venotrace;

import java.nio.file.Path;
import java.util.Map;

/**
 * What became of one capture of a batch.
 *
 * @param folder where its results are, if it did not fail
 * @param error why it failed, in words for the user; empty if it did not
 * @param reused whether an earlier run had done it already
 * @param columns its row of index.csv, by the columns' names
 */
public record BatchEntry(
    Path capture, Path folder, String error, boolean reused, Map<String, String> columns) {
  public boolean failed() {
    return !error.isEmpty();
  }
}
