package org.venotrace;

import org.venotrace.cause.Verdict;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.report.text.Units;

/**
 * A transmission that did not arrive: a row of losses.csv. NaN stands for "not known".
 *
 * @param seconds since the capture began
 * @param frame the number to look up in Wireshark
 * @param seq relative; the first data byte is 1
 * @param confidence the chance that the cause is right
 * @param backlog Veno's N, in packets
 * @param side {@code upstream} or {@code downstream} of the capture point, or {@code host}
 */
public record LostPacket(
    long flow,
    double seconds,
    long frame,
    long seq,
    int length,
    LossCause cause,
    double confidence,
    String evidence,
    LossCause venoCause,
    double backlog,
    String side) {

  /** A loss whose side is not given. */
  public LostPacket(
      long flow,
      double seconds,
      long frame,
      long seq,
      int length,
      LossCause cause,
      double confidence,
      String evidence,
      LossCause venoCause,
      double backlog) {
    this(flow, seconds, frame, seq, length, cause, confidence, evidence, venoCause, backlog, "");
  }

  static LostPacket of(Flow flow, Verdict verdict) {
    Loss loss = verdict.loss();
    return new LostPacket(
        flow.number(),
        loss.time() / 1e9,
        loss.frame(),
        loss.seq(),
        loss.length(),
        LossCause.of(verdict.cause()),
        verdict.confidence(),
        verdict.evidence(),
        LossCause.of(verdict.venoCause()),
        verdict.backlog(),
        Units.word(loss.side()));
  }
}
