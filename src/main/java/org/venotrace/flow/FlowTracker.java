package org.venotrace.flow;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.connection.ConnectionTable;
import org.venotrace.flow.connection.IdleList;
import org.venotrace.flow.connection.MemoryGuard;
import org.venotrace.flow.connection.Shortcuts;
import org.venotrace.flow.connection.TrackedConnection;
import org.venotrace.flow.ledger.Times;
import org.venotrace.flow.ledger.TrackerContext;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;
import org.venotrace.packet.SegmentSink;

/** Sorts segments into connections, and hands each flow to a sink when it ends or goes idle. */
public final class FlowTracker implements SegmentSink {
  static final int MAX_CONNECTIONS = 1_500_000;

  /** Five times the longest retransmission timeout, so that no recovery is cut in two. */
  private static final long IDLE = 600 * Times.SECOND;

  /** How long a closed connection waits for its stragglers. */
  private static final long LINGER = 15 * Times.SECOND;

  private final TrackerOptions options;
  private final int maxConnections;
  private final TrackerContext context;
  private final MemoryGuard memory;
  private final ConnectionTable table = new ConnectionTable();
  private final Shortcuts shortcuts = new Shortcuts();
  private final IdleList open = new IdleList();
  private final IdleList closed = new IdleList();
  private long nextSweep;

  public FlowTracker(TrackerOptions options, FlowSink sink) {
    this(options, sink, MAX_CONNECTIONS);
  }

  FlowTracker(TrackerOptions options, FlowSink sink, int maxConnections) {
    this(options, sink, maxConnections, MemoryGuard.roomInHeap());
  }

  FlowTracker(TrackerOptions options, FlowSink sink, int maxConnections, long room) {
    this.options = options;
    this.maxConnections = maxConnections;
    this.context = new TrackerContext(options.vantage(), sink);
    this.memory = new MemoryGuard(room, context);
  }

  @Override
  public void accept(Segment segment) {
    context.now = segment.time;
    if (segment.time >= nextSweep || !shortcuts.take(segment)) {
      lookUp(segment);
    }
    if (memory.isDueAfter(segment)) {
      memory.relieve(closed, open, this::evict);
    }
  }

  private void lookUp(Segment segment) {
    int hash = ConnectionTable.hash(segment);
    if (options.shards() > 1 && ConnectionTable.shard(hash, options.shards()) != options.shard()) {
      return;
    }
    if (segment.time >= nextSweep) {
      sweep(segment.time);
    }
    TrackedConnection connection = table.find(hash, segment);
    Radio radio = segment.radio;
    if (radio != null && radio.sighting != Radio.Sighting.FIRST) {
      if (connection != null) {
        connection.acceptRadioEvidence(segment, radio, context);
      }
      return;
    }
    if (connection == null || isOver(connection, segment.time) || connection.isReusedBy(segment)) {
      connection = begin(hash, segment, connection);
    }
    boolean wasClosed = connection.isClosed();
    connection.accept(segment, context);
    if (wasClosed != connection.isClosed() || connection.isDueToMove(segment.time)) {
      (wasClosed ? closed : open).remove(connection);
      listOf(connection).append(connection, segment.time);
    }
    shortcuts.learn(segment, connection);
  }

  /** Ends the flows that are still open. */
  public FlowHealth finish() {
    sweep(Long.MAX_VALUE);
    context.pages.close();
    return context.health();
  }

  private TrackedConnection begin(int hash, Segment segment, @Nullable TrackedConnection earlier) {
    if (earlier != null) {
      end(earlier);
    } else if (table.size() >= maxConnections) {
      evict();
    }
    TrackedConnection connection = new TrackedConnection(hash, segment);
    table.add(connection);
    open.append(connection, segment.time);
    context.connections++;
    return connection;
  }

  /** Gives the bytes that this frees. */
  private long evict() {
    TrackedConnection oldest = closed.oldest();
    if (oldest == null) {
      oldest = open.oldest();
      context.evictedConnections++;
    }
    if (oldest == null) {
      return 0;
    }
    long bytes = oldest.heldBytes();
    end(oldest);
    return bytes;
  }

  /** Depends on the connection's own packets alone, so that shards agree with the whole. */
  private static boolean isOver(TrackedConnection connection, long now) {
    return now - connection.lastSeen > (connection.isClosed() ? LINGER : IDLE);
  }

  private void sweep(long now) {
    nextSweep = now + Times.SECOND;
    endIdle(closed, now);
    endIdle(open, now);
  }

  private void endIdle(IdleList list, long now) {
    for (TrackedConnection oldest = list.oldest();
        oldest != null && isOver(oldest, now);
        oldest = list.oldest()) {
      end(oldest);
    }
  }

  private void end(TrackedConnection connection) {
    shortcuts.forget(connection);
    table.remove(connection);
    listOf(connection).remove(connection);
    connection.finish(context);
  }

  private IdleList listOf(TrackedConnection connection) {
    return connection.isClosed() ? closed : open;
  }
}
