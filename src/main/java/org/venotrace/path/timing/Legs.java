package org.venotrace.path.timing;

import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Trace;
import org.venotrace.flow.Vantage;

/** Which sides of the capture point hold a part of the path, or lost a packet. */
public record Legs(boolean upstream, boolean downstream) {
  public static Legs of(Flow flow, Trace trace) {
    boolean atSender = flow.vantage() == Vantage.SENDER || flow.air().upload();
    boolean upstream = !atSender;
    boolean downstream = atSender || flow.vantage() == Vantage.MIDDLE;
    for (Loss loss : trace.losses()) {
      boolean before = Leg.isUpstream(flow, trace, loss.row());
      upstream |= before;
      downstream |= !before;
    }
    return new Legs(upstream, downstream);
  }
}
