package org.venotrace.replay;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The replay of one flow.
 *
 * @param stack the loss recovery that the senders ran on, in a few words
 * @param reason why it has this trust, as a sentence
 * @param changed whether options changed the path, which no capture can then vouch for
 * @param baseline null, and no predictions, if the capture shows too little to replay at all
 * @param predictions in the order in which the senders were asked for
 * @param notes sentences to show with it: what was left out, and what a sender needs
 * @param streams the flows that changed sender together, this one included
 * @param total the same for all of those together; null if there is only one
 */
public record WhatIf(
    long flow,
    String stack,
    Trust trust,
    String reason,
    boolean changed,
    List<PathValue> path,
    @Nullable Baseline baseline,
    List<Prediction> predictions,
    List<String> notes,
    List<Long> streams,
    @Nullable WhatIf total) {
  static WhatIf none(long flow, String why) {
    return new WhatIf(
        flow,
        "",
        Trust.TOO_SHORT,
        why,
        false,
        List.of(),
        null,
        List.of(),
        List.of(),
        List.of(flow),
        null);
  }

  /** What a reader wants to know first: the total of parallel streams, or else this. */
  public WhatIf overall() {
    return total == null ? this : total;
  }

  /** What all the streams together would get with the sender of one of its predictions. */
  public Prediction overall(Prediction own) {
    return overall().predictions.get(predictions.indexOf(own));
  }

  /** One stream's part of this total. */
  WhatIf forStream(long number, Baseline recorded, List<Prediction> own) {
    boolean byLuck = trust == Trust.GOOD;
    return new WhatIf(
        number,
        stack,
        byLuck ? Trust.FAIR : trust,
        byLuck ? "The total is good, but one stream's share of it is partly chance." : reason,
        changed,
        path,
        recorded,
        own,
        notes,
        streams,
        this);
  }
}
