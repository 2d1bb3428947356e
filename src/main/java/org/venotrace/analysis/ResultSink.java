package org.venotrace.analysis;

import java.io.IOException;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;

/** Takes every loss, event and flow as soon as it is settled. A flow comes after its losses. */
public interface ResultSink {
  ResultSink NONE = new ResultSink() {};

  default void loss(Flow flow, Verdict verdict) throws IOException {}

  default void event(Event event) throws IOException {}

  default void flow(FlowResult result) throws IOException {}

  /** A sink that feeds this one and then the other. */
  default ResultSink and(ResultSink other) {
    ResultSink first = this;
    return new ResultSink() {
      @Override
      public void loss(Flow flow, Verdict verdict) throws IOException {
        first.loss(flow, verdict);
        other.loss(flow, verdict);
      }

      @Override
      public void event(Event event) throws IOException {
        first.event(event);
        other.event(event);
      }

      @Override
      public void flow(FlowResult result) throws IOException {
        first.flow(result);
        other.flow(result);
      }
    };
  }
}
