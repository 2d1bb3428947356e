package org.venotrace.cause.twopoint;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Flow;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;
import org.venotrace.packet.SegmentSink;

/**
 * What passed another capture point. Give it the whole capture first, and then consult it.
 *
 * <p>It keeps only what departs from an unbroken run of sequence numbers, and a bounded sample of
 * times, so its memory follows flows and losses, not packets.
 */
public final class SecondPoint implements SegmentSink {
  /** How a capture that is said to lie after the queue and before the radio proved not to. */
  public enum Misplacement {
    BEFORE_THE_QUEUE,
    AT_THE_RECEIVER,
    AFTER_THE_RADIO
  }

  /**
   * What a direction of a connection is called here, past a NAT or a firewall.
   *
   * @param direction as {@link Segment#direction}
   * @param sequenceShift what was added to its sequence numbers
   */
  public record Alias(long direction, int sequenceShift) {}

  private final Map<Long, Alias> aliases;
  private final Map<Long, Passage> byDirection = new HashMap<>();
  private final Map<Integer, Passage> byInitialSequence = new HashMap<>();
  private final Set<Misplacement> misplacements = EnumSet.noneOf(Misplacement.class);

  public SecondPoint() {
    this(Map.of());
  }

  /** The aliases are by the direction that a flow has in the first capture. */
  public SecondPoint(Map<Long, Alias> aliases) {
    this.aliases = aliases;
  }

  @Override
  public void accept(Segment segment) {
    Radio radio = segment.radio;
    if (segment.has(Segment.RST) || (radio != null && radio.sighting != Radio.Sighting.FIRST)) {
      return;
    }
    if (segment.payload > 0 || segment.has(Segment.SYN)) {
      acceptData(segment);
    }
    Passage answered = segment.has(Segment.ACK) ? byDirection.get(segment.wayBack()) : null;
    if (answered != null) {
      answered.addAck(segment);
    }
  }

  private void acceptData(Segment segment) {
    boolean opens = segment.has(Segment.SYN);
    Passage passage = byDirection.get(segment.direction());
    int initialSequence = opens ? segment.sequence : segment.sequence - 1;
    if (passage == null || (opens && passage.initialSequence() != initialSequence)) {
      passage = new Passage(initialSequence, opens, segment.frame, passage);
      byDirection.put(segment.direction(), passage);
      byInitialSequence.put(initialSequence, passage);
    }
    if (segment.payload > 0) {
      passage.add(segment);
    }
  }

  /** The flow as it passed here, or null if it did not. */
  @Nullable FlowMatch follow(Flow flow) {
    long direction = flow.source().directionTo(flow.destination());
    Passage latest = byDirection.get(direction);
    for (Passage passage = latest; passage != null; passage = passage.earlier()) {
      if (passage.initialSequence() == flow.initialSequence()) {
        return new FlowMatch(passage, 0);
      }
    }
    Alias alias = aliases.get(direction);
    if (latest == null) {
      // A NAT between the points changes addresses and ports, and leaves sequence numbers alone.
      Passage translated = byInitialSequence.get(flow.initialSequence());
      if (translated != null) {
        return new FlowMatch(translated, 0);
      }
      latest = alias == null ? null : byDirection.get(alias.direction());
    }
    if (latest == null) {
      return null;
    }
    int there = flow.initialSequence() + (alias == null ? 0 : alias.sequenceShift());
    if (there != latest.initialSequence()
        && flow.setup().handshakeRtt() != Flow.UNKNOWN
        && latest.opened()) {
      // A firewall between the points may shift the sequence numbers.
      return latest.earlier() == null && alias == null ? new FlowMatch(latest, 0) : null;
    }
    return new FlowMatch(latest, there - latest.initialSequence());
  }

  /** Takes what this capture by itself says of one of its losses, as one from the air does. */
  public void addOwnVerdict(Flow flow, Verdict verdict) {
    FlowMatch own = follow(flow);
    if (own != null) {
      own.addOwnVerdict(verdict);
    }
  }

  /** Whether it has a flow that no earlier capture had. */
  public boolean hasOwnFlows() {
    for (Map.Entry<Long, Passage> entry : byDirection.entrySet()) {
      for (Passage passage = entry.getValue(); passage != null; passage = passage.earlier()) {
        if (passage.hasData() && !passage.isClaimed()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a packet of this capture is of a connection whose flows no earlier capture had. */
  public boolean isOwn(Segment segment) {
    Passage forth = passageOf(segment.direction(), segment.frame);
    Passage back = passageOf(segment.wayBack(), segment.frame);
    if (segment.has(Segment.SYN) && !segment.has(Segment.ACK)) {
      // The way back has no passage of this connection before the SYN-ACK.
      back = passageAfter(segment.wayBack(), segment.frame);
    }
    return (forth == null || !forth.isClaimed())
        && (back == null || !back.isClaimed())
        && ((forth != null && forth.hasData()) || (back != null && back.hasData()));
  }

  private @Nullable Passage passageOf(long direction, long frame) {
    Passage passage = byDirection.get(direction);
    while (passage != null && passage.firstFrame() > frame && passage.earlier() != null) {
      passage = passage.earlier();
    }
    return passage;
  }

  private @Nullable Passage passageAfter(long direction, long frame) {
    Passage first = null;
    for (Passage passage = byDirection.get(direction);
        passage != null && passage.firstFrame() > frame;
        passage = passage.earlier()) {
      first = passage;
    }
    return first;
  }

  /** What the flows that were judged against it have shown. */
  public Set<Misplacement> misplacements() {
    return misplacements;
  }
}
