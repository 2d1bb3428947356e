package org.venotrace.path.radio.hop;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.venotrace.flow.Vantage;
import org.venotrace.path.course.FlowPassages;
import org.venotrace.path.course.JointPassages;
import org.venotrace.path.course.Numbers;

/**
 * What a flow showed of the queue in front of the radio.
 *
 * @param mostPackets the most that were in the hop at once
 * @param packetsAtDrops the usual number there when it dropped one; NaN if it never did
 * @param stood whether a long queue stood for longer than CoDel would have let it without a drop
 * @param inSender whether the sender is the station, and so sees its own queue and keeps it short
 */
public record HopQueue(int mostPackets, double packetsAtDrops, boolean stood, boolean inSender) {
  /** Twice the wait that an access point's CoDel and driver allow, for three of its intervals. */
  private static final double LONG_WAIT = 0.06;

  private static final double LONG_TIME = 0.3;

  /** A sender that an ACK sets going has sent within this many seconds. */
  private static final double PROMPT = 300e-6;

  /** A paced sender is prompt by chance, and one behind a wire always. */
  private static final double LEAST_PROMPT_SHARE = 0.4;

  private static final double MOST_PROMPT_SHARE = 0.88;

  private static final int STRAY_VERDICTS = 3;

  public static HopQueue find(JointPassages joint, HopCourse course) {
    HopCrossings hop = course.crossings();
    Numbers atDrops = new Numbers();
    int most = 0;
    int inside = 0;
    int oldest = hop.nextTimed(0);
    for (int row = 0; row < hop.size(); row++) {
      for (;
          oldest < row && hop.left(oldest) <= hop.entered(row);
          oldest = hop.nextTimed(oldest + 1)) {
        inside--;
      }
      if (hop.isLost(row) && joint.refused[row]) {
        atDrops.add(inside);
      }
      inside += Double.isNaN(hop.left(row)) ? 0 : 1;
      most = Math.max(most, inside);
    }
    // A host that keeps its own queue short does not drop from it.
    boolean inSender = atDrops.size() <= STRAY_VERDICTS && isInSender(joint.flows().get(0));
    return new HopQueue(most, atDrops.median(), stood(hop), inSender);
  }

  /** Counts the time in which packets came out, so that one long silence is no standing queue. */
  private static boolean stood(HopCrossings hop) {
    double[] busy = hop.busyTimes();
    double standing = 0;
    for (int row = 0; row < hop.size() && standing <= LONG_TIME; row++) {
      boolean ends = hop.isLost(row) || hop.left(row) - hop.entered(row) < LONG_WAIT;
      standing = ends ? 0 : standing + Math.min(busy[row], HopSilence.AFTERMATH);
    }
    return standing > LONG_TIME;
  }

  /** A station sends when an ACK comes, and also whenever its radio has made room. */
  private static boolean isInSender(FlowPassages line) {
    if (line.flow.vantage() != Vantage.SENDER) {
      return line.flow.air().upload();
    }
    double[] acks = IntStream.range(0, line.size).mapToDouble(line::confirmed).sorted().toArray();
    int prompt = 0;
    for (double sent : line.sent) {
      int found = Arrays.binarySearch(acks, sent);
      int before = found >= 0 ? found : -found - 2;
      prompt += before >= 0 && sent - acks[before] < PROMPT ? 1 : 0;
    }
    return prompt > LEAST_PROMPT_SHARE * line.size && prompt < MOST_PROMPT_SHARE * line.size;
  }
}
