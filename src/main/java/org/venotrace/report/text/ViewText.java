package org.venotrace.report.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.OtherCapture;
import org.venotrace.cause.twopoint.BetweenPoints;
import org.venotrace.cause.twopoint.delay.OneWayDelays;

/** What captures from several places show, in words. */
public final class ViewText {
  /** A shorter wait may be the links' own unevenness. */
  private static final double QUEUE = 1e6;

  private ViewText() {}

  /** Which files are views of the same connections; empty if there is only one place. */
  public static List<String> captures(Analysis analysis) {
    List<String> sentences = new ArrayList<>();
    for (OtherCapture other : analysis.others()) {
      sentences.add(
          other.name()
              + " holds the same connections"
              + (other.air() ? " in the air" : " from another place")
              + ", and they are counted once"
              + (other.ownFlows() ? "; it adds flows of its own. " : ". ")
              + clock(other));
    }
    if (!sentences.isEmpty()) {
      sentences.add("Times and frame numbers are those of " + analysis.name() + ".");
    }
    return sentences;
  }

  private static String clock(OtherCapture other) {
    double size = Math.abs(other.clockAhead());
    double ppm = Math.abs(other.drift() * 1e6);
    return "Its clock is "
        + (size < 1e-3
            ? "within 1 ms"
            : (size < 1000 ? Units.duration(size) : Units.count(Math.round(size)) + " s")
                + (other.clockAhead() > 0 ? " ahead" : " behind"))
        + (ppm >= 1
            ? " and runs " + Units.fixed(ppm, 0) + " ppm " + (other.drift() > 0 ? "fast." : "slow.")
            : ".");
  }

  /** The remarks on one flow. */
  static List<Remark> remarks(FlowResult result) {
    List<Remark> remarks = new ArrayList<>();
    BetweenPoints between = result.between();
    if (between == null) {
      return remarks;
    }
    OneWayDelays delays = between.delays();
    if (delays != null) {
      remarks.add(new Remark("One way", oneWay(delays)));
    }
    List<String> places = new ArrayList<>();
    add(places, between.lostBefore(), "before both captures");
    add(places, between.lostBetween(), "between the two captures");
    add(places, between.lostBeyond(), between.toReceiver() ? "in the receiver" : "after both");
    if (!places.isEmpty()) {
      remarks.add(new Remark("Lost", Answer.listed(places) + "."));
    }
    return remarks;
  }

  private static void add(List<String> places, long count, String place) {
    if (count > 0) {
      places.add(Units.count(count) + " " + place);
    }
  }

  private static String oneWay(OneWayDelays delays) {
    return "Between the two captures, data typically took "
        + time(delays.forth())
        + " and ACKs "
        + time(delays.back())
        + ", if the empty path is equally long both ways. Of that, "
        + time(delays.forthWait())
        + " and "
        + time(delays.backWait())
        + " were in queues.";
  }

  /** Which direction queues; null unless two captures have most of the round trip between them. */
  static @Nullable String queues(FlowResult result) {
    double forth = result.delays().forthWait();
    double back = result.delays().backWait();
    if (!(result.delays().forth() + result.delays().back() > result.meanRtt() * 1e9 / 2)) {
      return null;
    }
    String opening = "Between the two captures, ";
    if (forth < QUEUE && back < QUEUE) {
      return opening + "neither direction kept a queue.";
    }
    if (back < Math.max(QUEUE, forth / 4)) {
      return opening + "the queue is on the data's way: packets waited " + time(forth) + ".";
    }
    return forth < Math.max(QUEUE, back / 4)
        ? opening + "the queue is on the way back: ACKs waited " + time(back) + "."
        : opening
            + "both directions queue: data waited "
            + time(forth)
            + ", and ACKs "
            + time(back)
            + ".";
  }

  private static String time(double nanos) {
    return Units.duration(nanos / 1e9);
  }
}
