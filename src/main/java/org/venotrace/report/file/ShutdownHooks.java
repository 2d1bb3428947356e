package org.venotrace.report.file;

/** Cleaning up at Ctrl-C, for code that may itself run during the shutdown. */
public final class ShutdownHooks {
  private ShutdownHooks() {}

  public static void add(Thread hook) {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // A recording that Ctrl-C ended is analyzed during the shutdown, and cleans up after itself.
    }
  }

  public static void remove(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The hook finds nothing left to do.
    }
  }
}
