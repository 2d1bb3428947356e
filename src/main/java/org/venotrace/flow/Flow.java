package org.venotrace.flow;

import java.util.List;
import org.venotrace.packet.wlan.station.Absence;

/**
 * One direction of a connection that carries payload. Times are in nanoseconds, and {@link
 * #UNKNOWN} stands where the capture does not tell.
 *
 * @param number from 1, in the order of the flows' first payload
 * @param initialSequence the raw sequence number that relative number 0 stands for
 * @param start the time of the first payload
 * @param end the time of its last acknowledgement, or of the last payload if no ACK was captured
 * @param baseRtt the least round trip of the whole path
 */
public record Flow(
    long number,
    Endpoint source,
    Endpoint destination,
    Vantage vantage,
    int initialSequence,
    long start,
    long end,
    long baseRtt,
    Setup setup,
    Counts counts,
    Air air,
    Life life) {
  public static final int UNKNOWN = -1;

  /**
   * What the two ends agreed on, from the handshake or else from their packets.
   *
   * @param segmentBytes the payload of a full segment on the wire
   * @param agreedBytes what the handshake allowed for that
   * @param headerBytes IP and TCP headers of a data segment
   * @param handshakeRtt the handshake's round trip, which met no queue of this flow's making
   * @param acksSeen whether the capture holds the other direction
   * @param upstreamRtt the least time from the capture point to the sender and back, or 0
   * @param unscaled one of the ends declined window scaling
   * @param brokenSack the receiver's SACK blocks lie far from anything that was sent
   */
  public record Setup(
      int segmentBytes,
      int agreedBytes,
      int headerBytes,
      boolean sack,
      boolean timestamps,
      long handshakeRtt,
      boolean acksSeen,
      long upstreamRtt,
      boolean unscaled,
      boolean brokenSack) {}

  /**
   * Totals. Retransmissions and losses count wire-size segments.
   *
   * @param fastRetransmits recovery episodes that ACKs began
   * @param timeouts expiries of the retransmission timer
   * @param probes tail loss probes that resent data
   * @param reordered first sends that arrived after later ones
   * @param missedSegments delivered, but missing from the capture
   * @param acks ACKs without payload from the receiver
   * @param congestionMarks segments marked CE, or ACKs that began to echo one, whichever is more
   * @param zeroWindows times that the receiver closed its window
   */
  public record Counts(
      long dataSegments,
      long uniqueBytes,
      long acknowledgedBytes,
      long retransmissions,
      long spuriousRetransmissions,
      long fastRetransmits,
      long timeouts,
      long probes,
      long losses,
      long reordered,
      long missedSegments,
      long acks,
      long congestionMarks,
      long zeroWindows) {}

  /**
   * What the radio showed of the flow's data frames; all zero in a wired capture.
   *
   * @param frames attempts seen, retries included
   * @param retries those with the retry bit
   * @param signalDbm the mean, or NaN
   * @param upload the sender is the station, so the radio is the path's first hop
   * @param station its MAC address, or {@link #UNKNOWN}
   * @param absences the station's, from the flow's start up to now
   */
  public record Air(
      long frames,
      long retries,
      double signalDbm,
      boolean upload,
      long station,
      List<Absence> absences) {
    public static final Air NONE = new Air(0, 0, Double.NaN, false, UNKNOWN, List.of());
  }

  /**
   * The flow's place in its connection.
   *
   * @param first the time of the connection's first packet
   * @param opened when its handshake was over; {@code first} if that was not seen
   * @param last the time of the last packet that sent, acknowledged or probed for the flow's data
   * @param fromServer by the handshake or, without one, by the lower port
   * @param attempts how many SYNs or SYN-ACKs it took to open, whichever is more
   * @param ignoredAnswer the server repeated its SYN-ACK although the client had answered it
   * @param closed the sender has sent its FIN
   */
  public record Life(
      long first,
      long opened,
      long last,
      boolean fromServer,
      int attempts,
      boolean ignoredAnswer,
      boolean closed) {}

  /** Payload bits acknowledged each second, or NaN if none were or no time passed. */
  public double goodputBps() {
    return end > start && counts.acknowledgedBytes() > 0
        ? counts.acknowledgedBytes() * 8e9 / (end - start)
        : Double.NaN;
  }
}
