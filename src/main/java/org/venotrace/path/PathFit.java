package org.venotrace.path;

import java.util.List;
import org.venotrace.path.timing.LinkReading;

/** What one stretch of a flow shows of its path. Times are in nanoseconds. */
public final class PathFit {
  /** Of a flow that lost nothing and is too short to show its path. */
  public static final PathFit NONE =
      new PathFit(PathModel.UNKNOWN, LegFit.NONE, List.of(), Waits.UNKNOWN, Waits.UNKNOWN);

  /** For a queue that never dropped or marked. */
  private static final List<QueueModel> UNTRIED =
      List.of(new QueueModel(QueueModel.Rule.DROP_TAIL, 1, 0));

  private final PathModel model;
  private final LegFit slowest;
  private final List<LossAccount> losses;
  private final Waits forth;
  private final Waits back;

  PathFit(PathModel model, LegFit slowest, List<LossAccount> losses, Waits forth, Waits back) {
    this.model = model;
    this.slowest = slowest;
    this.losses = losses;
    this.forth = forth;
    this.back = back;
  }

  /** Of the whole flow so far; final after its last stretch. */
  public PathModel model() {
    return model;
  }

  /** The whole link, with the packets of all the flows that were fitted together. */
  public LinkReading link() {
    return slowest.link();
  }

  /** The rules that the queue may follow, the likeliest first. */
  public List<QueueModel> queues() {
    return slowest.queues().isEmpty() ? UNTRIED : slowest.queues();
  }

  /** The bytes that a shaper lets through at once; 0 on a plain link. */
  public long shaperBurst() {
    return slowest.shaperBurst();
  }

  /** The chance that random losses strike before the bottleneck, and not after it. */
  public double lossBefore() {
    return slowest.lossBefore();
  }

  /** One for each of the stretch's losses, in their order. */
  public List<LossAccount> losses() {
    return losses;
  }

  /** How long the stretch's packets queued at the bottleneck. */
  public Waits forth() {
    return forth;
  }

  /** How long their ACKs queued on the way back; not known unless they did. */
  public Waits back() {
    return back;
  }

  /** The same observations under a model that more of the flow gave. */
  public PathFit withModel(PathModel other) {
    return new PathFit(other, slowest, losses, forth, back);
  }
}
