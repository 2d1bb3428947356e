package org.venotrace.analysis;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;
import org.venotrace.flow.FlowSink;
import org.venotrace.flow.Trace;

/**
 * Passes stretches from the reading thread to one worker thread, in their order. Reading waits when
 * the worker falls behind, so memory stays bounded.
 */
final class Handoff implements FlowSink, AutoCloseable {
  private static final int BATCH_ROWS = 1 << 12;
  private static final int MAX_WAITING_ROWS =
      (int) Math.min(1 << 18, Runtime.getRuntime().maxMemory() / 1024);

  /** What a flow's own objects weigh, in rows. */
  private static final int FLOW_ROWS = 16;

  /** The work done on the worker thread. */
  interface Stage {
    void accept(Flow flow, Trace trace) throws IOException;

    void event(Event event) throws IOException;
  }

  private interface Item {
    void passTo(Stage stage) throws IOException;
  }

  private record Batch(Future<?> done, int rows) {}

  private final Stage stage;
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private final Deque<Batch> waiting = new ArrayDeque<>();
  private List<Item> items = new ArrayList<>();
  private int itemRows;
  private int waitingRows;

  Handoff(Stage stage) {
    this.stage = stage;
  }

  @Override
  public void accept(Flow flow, Trace trace) {
    add(next -> next.accept(flow, trace), FLOW_ROWS + trace.size());
  }

  @Override
  public void event(Event event) {
    add(next -> next.event(event), FLOW_ROWS);
  }

  private void add(Item item, int rows) {
    items.add(item);
    itemRows += rows;
    if (itemRows >= BATCH_ROWS) {
      submit();
      awaitDownTo(MAX_WAITING_ROWS);
    }
  }

  /** Returns once the worker has taken everything, or throws what it threw. */
  void finish() {
    submit();
    awaitDownTo(0);
  }

  @Override
  public void close() {
    worker.shutdownNow();
  }

  private void submit() {
    List<Item> batch = items;
    Future<?> done =
        worker.submit(
            () -> {
              for (Item item : batch) {
                item.passTo(stage);
              }
              return null;
            });
    waiting.add(new Batch(done, itemRows));
    waitingRows += itemRows;
    items = new ArrayList<>();
    itemRows = 0;
  }

  private void awaitDownTo(int rows) {
    while (waitingRows > rows) {
      Batch oldest = waiting.remove();
      waitingRows -= oldest.rows();
      try {
        oldest.done().get();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new UncheckedIOException(new InterruptedIOException("interrupted"));
      } catch (ExecutionException e) {
        if (e.getCause() instanceof RuntimeException failure) {
          throw failure;
        }
        throw e.getCause() instanceof IOException failure
            ? new UncheckedIOException(failure)
            : new IllegalStateException(e.getCause());
      }
    }
  }
}
