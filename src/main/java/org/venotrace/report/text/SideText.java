package org.venotrace.report.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.SideCounts;
import org.venotrace.flow.LossSide;
import org.venotrace.flow.Vantage;

/** On which side of the capture point packets were lost, which says where to look next. */
final class SideText {
  private SideText() {}

  /** Null where it is no news: at the sender, packets are lost after they leave. */
  static @Nullable String of(SideCounts sides) {
    Map<String, Long> places = new LinkedHashMap<>();
    for (LossSide side : LossSide.values()) {
      for (Vantage vantage : Vantage.values()) {
        if (sides.of(vantage, side) > 0) {
          places.merge(place(vantage, side), sides.of(vantage, side), Long::sum);
        }
      }
    }
    if (places.isEmpty()
        || places.keySet().equals(Set.of(place(Vantage.SENDER, LossSide.DOWNSTREAM)))) {
      return null;
    }
    List<String> parts = new ArrayList<>();
    places.forEach(
        (place, count) -> {
          String subject = places.size() > 1 ? Units.count(count) : count == 1 ? "It" : "They";
          String verb = !parts.isEmpty() ? " " : count == 1 ? " was lost " : " were lost ";
          parts.add(subject + verb + (count == 1 ? place.replace("they", "it") : place));
        });
    return Answer.listed(parts) + ".";
  }

  private static String place(Vantage vantage, LossSide side) {
    if (side == LossSide.HOST) {
      return vantage == Vantage.RECEIVER
          ? "in this machine, after they arrived"
          : "in the receiver, after they arrived";
    }
    boolean before = side == LossSide.UPSTREAM;
    return switch (vantage) {
      case SENDER -> before ? "before they left this machine" : "after they left this machine";
      case RECEIVER -> before ? "before they reached this machine" : "after the capture point";
      case MIDDLE -> before ? "before the capture point" : "after the capture point";
      case AIR -> before ? "before they showed in the air" : "after they showed in the air";
    };
  }
}
