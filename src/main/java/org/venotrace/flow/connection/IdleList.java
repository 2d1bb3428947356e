package org.venotrace.flow.connection;

import org.jspecify.annotations.Nullable;

/** Connections from the longest idle to the latest active, linked through their own fields. */
public final class IdleList {
  private @Nullable TrackedConnection oldest;
  private @Nullable TrackedConnection newest;

  public @Nullable TrackedConnection oldest() {
    return oldest;
  }

  public void append(TrackedConnection connection, long now) {
    connection.listedAt = now;
    connection.older = newest;
    if (newest == null) {
      oldest = connection;
    } else {
      newest.newer = connection;
    }
    newest = connection;
  }

  public void remove(TrackedConnection connection) {
    TrackedConnection older = connection.older;
    TrackedConnection newer = connection.newer;
    if (older == null) {
      oldest = newer;
    } else {
      older.newer = newer;
    }
    if (newer == null) {
      newest = older;
    } else {
      newer.older = older;
    }
    connection.older = null;
    connection.newer = null;
  }
}
