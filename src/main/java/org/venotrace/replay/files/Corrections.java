package org.venotrace.replay.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Trace;
import org.venotrace.replay.Recording;

/**
 * Recordings with the causes of a losses.csv that the user has edited. Rows may be sorted or
 * removed. A cause that was changed counts as certain; the others keep their confidence.
 *
 * @param changed losses whose cause the file changed
 * @param beyond rows of these flows that lie past their first stretch
 * @param ofOtherFlows rows of other flows
 */
public record Corrections(List<Recording> streams, int changed, long beyond, long ofOtherFlows) {
  private static final List<String> NEEDED = List.of("seq", "cause");
  private static final long ANY_FRAME = -1;

  /** Refuses a file that cannot be read as such a table, before a long capture has been read. */
  public static void check(Path file) throws IOException {
    Spreadsheet.read(file, NEEDED, row -> {});
  }

  /** Fails on the first bad row, and names its line. A row without a flow is of the first one. */
  public static Corrections apply(Path file, List<Recording> streams) throws IOException {
    Map<Long, Editor> editors = new LinkedHashMap<>();
    streams.forEach(stream -> editors.put(stream.flow().number(), new Editor(stream)));
    long first = streams.get(0).flow().number();
    long[] ofOtherFlows = {0};
    Spreadsheet.read(
        file,
        NEEDED,
        row -> {
          Editor editor = editors.get(row.has("flow") ? row.number("flow") : first);
          if (editor == null) {
            ofOtherFlows[0]++;
          } else {
            editor.accept(row);
          }
        });
    Collection<Editor> all = editors.values();
    if (ofOtherFlows[0] > 0 && all.stream().allMatch(one -> one.matched + one.beyond == 0)) {
      throw new IOException(file + " has no row of flow " + first + "; choose one with --flow");
    }
    return new Corrections(
        all.stream().map(one -> one.recording.with(one.verdicts)).toList(),
        all.stream().mapToInt(one -> one.changed).sum(),
        all.stream().mapToLong(one -> one.beyond).sum(),
        ofOtherFlows[0]);
  }

  private record Key(long seq, long frame) {}

  private static final class Editor implements Spreadsheet.Rows {
    private final Recording recording;
    private final long flow;
    private final Trace trace;
    private final List<Verdict> verdicts;

    /** The losses that no row has named yet, by seq and frame and by seq alone. */
    private final Map<Key, Queue<Integer>> open = new HashMap<>();

    private int matched;
    private int changed;
    private long beyond;

    Editor(Recording recording) {
      this.recording = recording;
      flow = recording.flow().number();
      trace = recording.trace();
      verdicts = new ArrayList<>(recording.verdicts());
      for (int i = 0; i < verdicts.size(); i++) {
        Loss loss = verdicts.get(i).loss();
        for (long frame : new long[] {loss.frame(), ANY_FRAME}) {
          open.computeIfAbsent(new Key(loss.seq(), frame), key -> new ArrayDeque<>()).add(i);
        }
      }
    }

    @Override
    public void accept(Spreadsheet.Row row) throws IOException {
      Key key = new Key(row.number("seq"), row.has("frame") ? row.number("frame") : ANY_FRAME);
      Cause cause = cause(row);
      Queue<Integer> losses = open.get(key);
      if (losses != null && !losses.isEmpty()) {
        set(losses.remove(), cause);
      } else if (liesBeyond(key)) {
        beyond++;
      } else {
        String place = "seq " + key.seq + (key.frame < 0 ? "" : " in frame " + key.frame);
        throw Spreadsheet.fault(
            row.file(),
            row.line(),
            losses != null
                ? "the loss at " + place + " has a row already"
                : "flow "
                    + flow
                    + " has no loss at "
                    + place
                    + "; is this the capture's own file?");
      }
    }

    private boolean liesBeyond(Key key) {
      int last = trace.size() - 1;
      return !trace.isLast()
          && (key.frame == ANY_FRAME
              ? key.seq >= trace.seq(last) - trace.outstanding(last)
              : key.frame >= trace.frame(last));
    }

    private void set(int index, Cause cause) {
      Verdict old = verdicts.get(index);
      matched++;
      if (cause != old.cause()) {
        changed++;
        verdicts.set(index, old.withCause(cause, cause == Cause.UNKNOWN ? 0 : 1));
      }
    }

    private static Cause cause(Spreadsheet.Row row) throws IOException {
      for (Cause cause : Cause.values()) {
        if (cause.name().equalsIgnoreCase(row.text("cause"))) {
          return cause;
        }
      }
      throw row.wrong("cause", "congestive, random, policed or unknown");
    }
  }
}
