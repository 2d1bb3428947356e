package org.venotrace.capture;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A pipe that ends soon after its recorder is stopped, even if the writer keeps it open. A read
 * that blocks cannot be broken off, so another thread does those.
 */
final class StoppablePipe extends BulkStream {
  /** Ctrl-C also reaches tcpdump, which then writes what it has buffered. */
  private static final Duration QUIET = Duration.ofMillis(500);

  /** A writer that the signal did not reach may never be quiet. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final InputStream in;
  private final Recorder recorder;
  private final ExecutorService waiter = Executors.newSingleThreadExecutor(StoppablePipe::daemon);
  private OptionalLong stoppedAt = OptionalLong.empty();
  private boolean ended;

  StoppablePipe(InputStream in, Recorder recorder) {
    this.in = in;
    this.recorder = recorder;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "await-pipe");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (recorder.isStopped() && stoppedAt.isEmpty()) {
      stoppedAt = OptionalLong.of(System.nanoTime());
    }
    ended |= stoppedAt.isPresent() && System.nanoTime() - stoppedAt.getAsLong() > GRACE.toNanos();
    if (ended) {
      return -1;
    }
    if (length == 0 || in.available() > 0) {
      return in.read(bytes, offset, length);
    }
    int first = awaitByte();
    if (first < 0) {
      ended = true;
      return -1;
    }
    bytes[offset] = (byte) first;
    return 1;
  }

  private int awaitByte() throws IOException {
    Future<Integer> next = waiter.submit(() -> in.read());
    try {
      while (true) {
        boolean last = recorder.isStopped();
        try {
          return next.get(QUIET.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException quiet) {
          if (last) {
            return -1;
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    }
  }

  @Override
  public void close() throws IOException {
    waiter.shutdown();
    in.close();
  }
}
