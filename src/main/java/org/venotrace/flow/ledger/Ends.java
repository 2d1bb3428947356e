package org.venotrace.flow.ledger;

import org.venotrace.flow.Endpoint;
import org.venotrace.flow.Flow;

/** The two ends of a flow, and what they agreed on. */
public record Ends(
    long number,
    Endpoint source,
    Endpoint destination,
    Side sender,
    Side receiver,
    Handshake handshake) {
  /** Without a handshake, the end with the lower port is taken for the server. */
  public boolean fromServer() {
    return handshake.client == null
        ? source.port() < destination.port()
        : handshake.client == receiver;
  }

  public boolean sawHandshake() {
    return sender.sentSyn && receiver.sentSyn;
  }

  /**
   * The receiver's last advertised window in bytes, or {@link Flow#UNKNOWN}; less than that holds a
   * window whose scale is unknown, as {@link Rows#unscaled} packs it.
   */
  public int receiveWindow() {
    if (!receiver.heard) {
      return Flow.UNKNOWN;
    }
    if (receiver.windowIsFromSyn || receiver.window == 0 || isUnscaled()) {
      return receiver.window;
    }
    return receiver.windowScale < 0
        ? Rows.unscaled(receiver.window)
        : receiver.window << receiver.windowScale;
  }

  public boolean isUnscaled() {
    return sender.refusedScaling() || receiver.refusedScaling();
  }

  /** The receiver's SACK blocks never made sense, so the sender ignored them. */
  public boolean hasBrokenSack() {
    return receiver.sentStraySack && !receiver.sentSack;
  }

  /** The sender learns from SACK blocks, whether or not the capture shows them. */
  public boolean usesSack() {
    return receiver.sentSack
        || receiver.cutOptions
        || (receiver.sackPermitted
            && !receiver.sentStraySack
            && (sender.sackPermitted || !sender.sentSyn));
  }
}
