package org.venotrace.path;

import java.util.List;

/** What one stretch of a flow shows of its path. Times are in nanoseconds. */
public final class PathFit {
  /** Of a flow that lost nothing and is too short to show its path. */
  public static final PathFit NONE =
      new PathFit(PathModel.UNKNOWN, List.of(), Waits.UNKNOWN, Waits.UNKNOWN);

  private final PathModel model;
  private final List<LossAccount> losses;
  private final Waits forth;
  private final Waits back;

  PathFit(PathModel model, List<LossAccount> losses, Waits forth, Waits back) {
    this.model = model;
    this.losses = losses;
    this.forth = forth;
    this.back = back;
  }

  /** Of the whole flow so far; final after its last stretch. */
  public PathModel model() {
    return model;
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
}
