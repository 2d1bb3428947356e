package org.venotrace.cause.twopoint;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Endpoint;
import org.venotrace.flow.Flow;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;
import org.venotrace.packet.SegmentSink;

/**
 * What passed a second capture point, after the queue and before the radio link. Give it the whole
 * capture first; after that, any number of threads may consult it.
 *
 * <p>It keeps only what departs from an unbroken run of sequence numbers, so its memory follows
 * flows and losses, not packets.
 */
public final class SecondPoint implements SegmentSink {
  private final Map<Direction, Passage> byDirection = new HashMap<>();
  private final Map<Integer, Passage> byInitialSequence = new HashMap<>();
  private final Direction probe = new Direction();

  @Override
  public void accept(Segment segment) {
    boolean opens = segment.has(Segment.SYN);
    Radio radio = segment.radio;
    if ((segment.payload == 0 && !opens)
        || (radio != null && radio.sighting != Radio.Sighting.FIRST)) {
      return;
    }
    Passage passage = byDirection.get(probe.set(segment));
    int initialSequence = opens ? segment.sequence : segment.sequence - 1;
    if (passage == null || (opens && passage.initialSequence() != initialSequence)) {
      passage = new Passage(initialSequence, opens, passage);
      byDirection.put(new Direction().set(segment), passage);
      byInitialSequence.put(initialSequence, passage);
    }
    if (segment.payload > 0) {
      passage.add(segment);
    }
  }

  /** The flow as it passed here, or null if it did not. */
  public @Nullable Crosscheck follow(Flow flow) {
    Passage latest = byDirection.get(new Direction().set(flow.source(), flow.destination()));
    // A NAT between the points changes addresses and ports, and leaves sequence numbers alone.
    Passage translated = byInitialSequence.get(flow.initialSequence());
    boolean handshake = flow.setup().handshakeRtt() != Flow.UNKNOWN;
    for (Passage passage = latest; passage != null; passage = passage.earlier()) {
      if (passage.initialSequence() == flow.initialSequence()) {
        return new Crosscheck(passage, 0);
      }
    }
    if (latest == null) {
      return translated == null ? null : new Crosscheck(translated, 0);
    }
    if (handshake && latest.opened()) {
      // A firewall between the points may shift the sequence numbers.
      return latest.earlier() == null ? new Crosscheck(latest, 0) : null;
    }
    return new Crosscheck(latest, flow.initialSequence() - latest.initialSequence());
  }

  /** Addresses and ports as a key that can be filled again, so that a look-up allocates nothing. */
  private static final class Direction {
    private long sourceHigh;
    private long sourceLow;
    private long destinationHigh;
    private long destinationLow;
    private int ports;

    Direction set(Segment segment) {
      sourceHigh = segment.sourceHigh;
      sourceLow = segment.sourceLow;
      destinationHigh = segment.destinationHigh;
      destinationLow = segment.destinationLow;
      ports = segment.sourcePort << 16 | segment.destinationPort;
      return this;
    }

    Direction set(Endpoint source, Endpoint destination) {
      sourceHigh = source.high();
      sourceLow = source.low();
      destinationHigh = destination.high();
      destinationLow = destination.low();
      ports = source.port() << 16 | destination.port();
      return this;
    }

    @Override
    public boolean equals(@Nullable Object object) {
      return object instanceof Direction other
          && ports == other.ports
          && sourceLow == other.sourceLow
          && destinationLow == other.destinationLow
          && sourceHigh == other.sourceHigh
          && destinationHigh == other.destinationHigh;
    }

    @Override
    public int hashCode() {
      long odd = 0x9e3779b97f4a7c15L;
      long hash = (sourceHigh * odd + sourceLow) * odd + destinationHigh;
      return Long.hashCode(((hash * odd + destinationLow) * odd + ports) * odd);
    }
  }
}
