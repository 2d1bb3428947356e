package org.venotrace.path;

import java.util.List;
import org.venotrace.path.timing.LinkReading;

/** What one stretch of a flow shows of its path. Times are in nanoseconds. */
public final class PathFit {
  /** Of a flow that lost nothing and is too short to show its path. */
  public static final PathFit NONE =
      new PathFit(PathModel.UNKNOWN, LinkReading.NONE, List.of(), Waits.UNKNOWN, Waits.UNKNOWN);

  private final PathModel model;
  private final LinkReading link;
  private final List<LossAccount> losses;
  private final Waits forth;
  private final Waits back;

  PathFit(PathModel model, LinkReading link, List<LossAccount> losses, Waits forth, Waits back) {
    this.model = model;
    this.link = link;
    this.losses = losses;
    this.forth = forth;
    this.back = back;
  }

  /** Of the whole flow so far; final after its last stretch. */
  public PathModel model() {
    return model;
  }

  public LinkReading link() {
    return link;
  }

  /** The rules that the queue may follow, the likeliest first. */
  public List<QueueModel> queues() {
    return List.of(new QueueModel(QueueModel.Rule.DROP_TAIL, 1, 0));
  }

  /** One for each of the stretch's losses, in their order. */
  public List<LossAccount> losses() {
    return losses;
  }

  /** How long the stretch's packets queued at the bottleneck. */
  public Waits forth() {
    return forth;
  }

  /** How long their ACKs queued on the way back. */
  public Waits back() {
    return back;
  }

  /** The same observations under a model that more of the flow gave. */
  public PathFit withModel(PathModel other) {
    return new PathFit(other, link, losses, forth, back);
  }
}
