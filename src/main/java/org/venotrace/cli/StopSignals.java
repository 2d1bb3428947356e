package org.venotrace.cli;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.venotrace.report.terminal.Terminal;

/**
 * While it is open, Ctrl-C, SIGTERM and a hang-up end the input and let the program go on, which a
 * shutdown hook cannot do. A second Ctrl-C or SIGTERM aborts; a hang-up, which comes from both the
 * shell and the terminal, never does. The JDK keeps sun.misc.Signal for this (JEP 260); it is
 * reached by reflection because the compiler's warning about it cannot be turned off.
 */
final class StopSignals implements AutoCloseable {
  private static final int INTERRUPTED = 130;
  private static final int TERMINATED = 143;

  /** timeout(1) signals its child and then the child's group, which is one request. */
  private static final Duration ECHO = Duration.ofMillis(200);

  private final Runnable stop;
  private final Map<Object, Object> earlierHandlers = new HashMap<>();
  private OptionalLong firstSignal = OptionalLong.empty();
  private boolean inputEnded;

  StopSignals(Runnable stop) {
    this.stop = stop;
    try {
      catchSignal("INT", () -> stopOrAbort(INTERRUPTED));
      catchSignal("TERM", () -> stopOrAbort(TERMINATED));
      if (!System.getProperty("os.name").startsWith("Windows")) {
        catchSignal("HUP", stop);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Java cannot catch Ctrl-C", e);
    }
  }

  /** Runs the job. If it reads a pipe, a signal ends the pipe and not the job. */
  @SuppressWarnings("try") // The signals are only held.
  static void whileReading(List<Path> captures, Runnable endPipes, Terminal terminal, Reading job)
      throws IOException {
    if (captures.stream().noneMatch(StopSignals::isPipe)) {
      job.run();
      return;
    }
    Runnable stop =
        () -> {
          endPipes.run();
          terminal.note("Finishing with what has come; Ctrl-C again aborts.");
        };
    try (StopSignals unused = new StopSignals(stop)) {
      job.run();
    }
  }

  /** A job that reads captures. */
  interface Reading {
    void run() throws IOException;
  }

  private static boolean isPipe(Path capture) {
    return capture.toString().equals("-")
        || (Files.exists(capture) && !Files.isRegularFile(capture));
  }

  /** Nothing is left to stop, so the next Ctrl-C aborts. */
  synchronized void inputEnded() {
    inputEnded = true;
  }

  private synchronized void stopOrAbort(int status) {
    long now = System.nanoTime();
    if (firstSignal.isPresent() ? now - firstSignal.getAsLong() > ECHO.toNanos() : inputEnded) {
      System.exit(status);
    } else if (firstSignal.isEmpty()) {
      firstSignal = OptionalLong.of(now);
      stop.run();
    }
  }

  private void catchSignal(String name, Runnable action) throws ReflectiveOperationException {
    Class<?> signalType = Class.forName("sun.misc.Signal");
    MethodHandle run =
        MethodHandles.publicLookup()
            .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
            .bindTo(action);
    Object handler =
        MethodHandleProxies.asInterfaceInstance(
            handlerType(), MethodHandles.dropArguments(run, 0, signalType));
    Object signal = signalType.getConstructor(String.class).newInstance(name);
    earlierHandlers.put(signal, handle(signal, handler));
  }

  private static Class<?> handlerType() throws ClassNotFoundException {
    return Class.forName("sun.misc.SignalHandler");
  }

  private static Object handle(Object signal, Object handler) throws ReflectiveOperationException {
    Class<?> signalType = signal.getClass();
    return signalType.getMethod("handle", signalType, handlerType()).invoke(null, signal, handler);
  }

  @Override
  public void close() {
    try {
      for (Map.Entry<Object, Object> earlier : earlierHandlers.entrySet()) {
        handle(earlier.getKey(), earlier.getValue());
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Java cannot release Ctrl-C", e);
    }
  }
}
