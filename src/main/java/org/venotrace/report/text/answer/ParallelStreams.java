package org.venotrace.report.text.answer;

import java.util.List;
import org.venotrace.analysis.FlowResult;
import org.venotrace.flow.Endpoint;
import org.venotrace.flow.Flow;
import org.venotrace.report.text.Units;

/** The flows that one host sent to another at the same time as one transfer, as iperf3 -P does. */
public record ParallelStreams(List<FlowResult> flows) {
  /** A stream that is starved still gets this part of what the largest does; a control flow not. */
  private static final int LEAST_PART = 20;

  private static final long LEAST_BYTES = 100_000;

  /** The leading flow, and those that ran beside it. */
  public static ParallelStreams of(List<FlowResult> listed) {
    Flow leading = listed.get(0).flow();
    return new ParallelStreams(
        listed.stream()
            .filter(
                other ->
                    other.flow().number() == leading.number() || isBeside(other.flow(), leading))
            .toList());
  }

  private static boolean isBeside(Flow other, Flow leading) {
    long shared = Math.min(other.end(), leading.end()) - Math.max(other.start(), leading.start());
    long longer = Math.max(other.end() - other.start(), leading.end() - leading.start());
    return isSameHost(other.source(), leading.source())
        && isSameHost(other.destination(), leading.destination())
        && other.counts().uniqueBytes()
            >= Math.max(LEAST_BYTES, leading.counts().uniqueBytes() / LEAST_PART)
        && 2 * shared > longer;
  }

  /** In either direction. */
  static boolean joinsSameHosts(Flow one, Flow other) {
    return (isSameHost(one.source(), other.source())
            && isSameHost(one.destination(), other.destination()))
        || (isSameHost(one.source(), other.destination())
            && isSameHost(one.destination(), other.source()));
  }

  private static boolean isSameHost(Endpoint one, Endpoint other) {
    return one.high() == other.high() && one.low() == other.low();
  }

  public long bytes() {
    return flows.stream().mapToLong(result -> result.flow().counts().uniqueBytes()).sum();
  }

  /** Of all together, from the first one's start to the last one's end; NaN if not known. */
  public double goodputBps() {
    long start = Long.MAX_VALUE;
    long end = Long.MIN_VALUE;
    long acknowledged = 0;
    for (FlowResult result : flows) {
      Flow flow = result.flow();
      start = Math.min(start, flow.start());
      end = Math.max(end, flow.end());
      acknowledged += flow.counts().acknowledgedBytes();
    }
    return acknowledged > 0 && end > start
        ? (double) acknowledged * 8e9 / (double) (end - start)
        : Double.NaN;
  }

  /** "4 parallel streams from A to B together carried 40.0 MB at 94.1 Mbit/s". */
  public String carried() {
    Flow leading = flows.get(0).flow();
    return Units.count(flows.size())
        + " parallel streams from "
        + leading.source().address()
        + " to "
        + leading.destination().address()
        + " together carried "
        + Units.bytes((double) bytes())
        + (goodputBps() > 0 ? " at " + Units.rate(goodputBps()) : "");
  }
}
