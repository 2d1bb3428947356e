package org.venotrace.sender;

/** RFC 5681: slow start, one more segment each round trip, and half the window after a loss. */
class Reno implements Sender {
  static final Parameter INCREASE =
      new Parameter("increase", 1, 0, 100, "segments added in each round trip");
  static final Parameter KEEP =
      new Parameter("keep", 0.5, 0, 1, "share of the window kept after a congestive loss");

  final Form form;
  private final double increase;
  private final double keep;

  Reno(Settings settings) {
    form = settings.form();
    increase = settings.get(INCREASE);
    keep = settings.get(KEEP);
  }

  @Override
  public void adjust(Window window, Ack ack) {
    grow(window, ack.credit());
  }

  final void grow(Window window, double credit) {
    double left = slowStart(window, credit, form);
    window.setSegments(window.segments() + left * increase / counted(window.segments(), form));
  }

  /** Adds a segment for each one of credit while in slow start, and returns the credit left. */
  static double slowStart(Window window, double credit, Form form) {
    if (!window.inSlowStart()) {
      return credit;
    }
    double room = window.threshold() - window.segments();
    double spent = form == Form.LINUX ? Math.min(credit, room) : credit;
    window.setSegments(window.segments() + spent);
    return credit - spent;
  }

  @Override
  public double thresholdAfterLoss(Window window, LossSignal loss) {
    return share(window, loss.kind() == LossSignal.Kind.TIMEOUT ? 0.5 : keep, form);
  }

  /** That share of the window, but at least two segments. */
  static double share(Window window, double share, Form form) {
    return Math.max(2, counted(counted(window.segments(), form) * share, form));
  }

  /** What a window counts as: on Linux, its whole segments. Ten tenths must add up to one. */
  static double counted(double segments, Form form) {
    return form == Form.LINUX ? Math.floor(segments + 1e-9) : segments;
  }

  @Override
  public Recovery recovery() {
    return Recovery.RENO;
  }
}
