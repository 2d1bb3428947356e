package org.venotrace.flow;

/** Takes what the tracker has settled. The tracker never touches either argument again. */
public interface FlowSink {
  /**
   * Takes the next stretch of a flow. Every flow has at least one, and most have only one.
   *
   * @param flow the flow's totals so far; they are final when {@link Trace#isLast()}
   */
  void accept(Flow flow, Trace trace);

  /** Takes what befell a connection, before the last stretch of its flows. Stalls are in those. */
  default void event(Event event) {}
}
