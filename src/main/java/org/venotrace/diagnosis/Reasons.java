package org.venotrace.diagnosis;

import org.venotrace.cause.Tally;
import org.venotrace.flow.Flow;
import org.venotrace.path.Phrase;
import org.venotrace.path.Policer;

/** Words the observation behind one item of a budget. For one use. */
final class Reasons {
  private final Diagnosis diagnosis;
  private final Flow flow;
  private final Clues clues;
  private final String sender;
  private final String receiver;
  private final Phrase words = new Phrase();

  Reasons(Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
    flow = diagnosis.flow();
    clues = diagnosis.clues();
    sender = flow.life().fromServer() ? "the server" : "the client";
    receiver = flow.life().fromServer() ? "the client" : "the server";
  }

  /** A clause without a capital or a full stop. */
  String of(Limit item) {
    long nanos = diagnosis.budget().nanos(item);
    Tally episodes = diagnosis.episodes();
    Phrase phrase =
        switch (item) {
          case RADIO_LOSS ->
              episodes(
                  diagnosis.path().radio()
                      ? "loss on the radio link made the sender slow down"
                      : "random loss made the sender slow down",
                  episodes.random());
          case QUEUE -> fullLink();
          case SHALLOW_QUEUE ->
              episodes(
                  "a queue's drops made the sender leave the link idle", episodes.congestive());
          case POLICER -> policer();
          case PATH_MTU -> largePackets();
          case RECEIVE_WINDOW -> window(nanos);
          case APPLICATION -> application(nanos);
          case SLOW_START -> slowStart(nanos);
          case SEND_WINDOW -> sendWindow(nanos);
          case RETURN_PATH -> returnPath();
          case OUTAGE -> outage();
          case HANDSHAKE -> handshake();
          case DELAYED_ACK -> delayedAcks(nanos);
          case REQUEST_RESPONSE -> turns();
          case RECEIVER_DROP ->
              words
                  .add(receiver + " discarded ")
                  .count(clues.inReceiver, "packet")
                  .add(" that had crossed the network");
          case BROKEN_SACK ->
              words.add(
                  "a device shifted the sequence numbers but not the SACK blocks, so losses waited"
                      + " for the timer");
          case PEER -> words.add(sender + " waited for " + receiver + " to speak");
          case UNKNOWN -> unknown();
        };
    return phrase.toString();
  }

  private Phrase episodes(String what, long count) {
    return count > 1 ? times(words.add(what), count) : words.add(what);
  }

  private Phrase fullLink() {
    return words.add(
        diagnosis.path().shared() && !diagnosis.path().radio()
            ? "the slowest link was busy, and others share it or its rate moves"
            : "the slowest link was busy");
  }

  private Phrase policer() {
    Policer policer = diagnosis.path().policer();
    return policer == null
        ? words.add("a policer dropped what exceeded its rate")
        : words.add("a policer dropped what exceeded ").rate(diagnosis.path().frameRateBps(flow));
  }

  private Phrase largePackets() {
    return clues.offloadVanished
        ? words.add("offloaded frames of several segments vanished, while single segments arrived")
        : words.add("segments above ").add(clues.payloadLimit).add(" bytes were lost every time");
  }

  private Phrase window(long nanos) {
    if (clues.pastWindow > 0) {
      words.add(receiver + "'s window was full, and it discarded ");
      return words.count(clues.pastWindow, "packet").add(" that " + sender + " sent past it");
    }
    if (2 * clues.closedTime > nanos || clues.receiveWindow == 0) {
      return words.add(receiver + "'s window was closed, as its application did not read");
    }
    words.add(receiver + "'s receive window of ").size(clues.receiveWindow).add(" was full");
    return words.add(
        flow.setup().unscaled()
            ? ", and window scaling is off"
            : clues.scaleUnknown ? ", by the scale that fits its data" : "");
  }

  private Phrase application(long nanos) {
    if (2 * clues.turnTime <= nanos && !diagnosis.isTrouble(Limit.APPLICATION)) {
      return words.add(sender + "'s application had nothing to send");
    }
    if (!flow.life().fromServer()) {
      return words.add("the client paused between an answer and its next request");
    }
    if (clues.turns == 1) {
      return words.add("the server had the request and did not yet answer");
    }
    words.add("the server had a request and did not yet answer, for up to ");
    return span((double) clues.longestTurn).add(" at a time");
  }

  private Phrase slowStart(long nanos) {
    long rounds = flow.baseRtt() > 0 ? Math.round((double) nanos / (double) flow.baseRtt()) : 0;
    if (flow.counts().uniqueBytes() <= 10L * flow.setup().segmentBytes() || rounds < 2) {
      return words.add("the data was on its way there, or its ACK on the way back");
    }
    words.add("the sender's window was still growing, for ").count(rounds, "round trip");
    return span(words.add(" of "), (double) flow.baseRtt());
  }

  private Phrase sendWindow(long nanos) {
    double rounds = Math.max(1, (double) nanos / (double) Math.max(1, flow.baseRtt()));
    words.add(sender + " sent about ").size((double) clues.bytesAtSendWindow / rounds);
    return words.add(
        clues.scaleUnknown
            ? " in a round trip, which does not match the receiver's window at any scale"
            : " in a round trip, though neither the path nor the receiver held it back");
  }

  private Phrase returnPath() {
    double wait = diagnosis.path().returnWait();
    words.add("the ACKs queued on their way back");
    return wait > 0 ? span(words.add(", typically for "), wait) : words;
  }

  private Phrase outage() {
    words.add("nothing got through");
    if (clues.stalls > 1) {
      span(times(words, clues.stalls).add(" and for up to "), (double) clues.longestStall);
    }
    return clues.endedInStall
        ? words.add(", and " + receiver + " was not heard from again: it or the path was gone")
        : words;
  }

  private Phrase handshake() {
    Flow.Life life = flow.life();
    if (life.ignoredAnswer()) {
      return words.add(
          "the server did not accept the connection and kept repeating its SYN-ACK, as when its"
              + " accept queue is full");
    }
    return life.attempts() > 1
        ? words.add("the handshake was lost, and took ").count(life.attempts(), "attempt")
        : words.add("the connection was being opened");
  }

  private Phrase delayedAcks(long nanos) {
    words.add(sender + " held back ").count(clues.delayedWrites, "small write").add(" for ");
    span((double) nanos / (double) Math.max(1, clues.delayedWrites));
    return words
        .add(clues.delayedWrites > 1 ? " each" : "")
        .add(
            4 * clues.ackDelay > nanos
                ? ", until a delayed ACK came"
                : ", until the one before was acknowledged")
        .add(" (Nagle's algorithm)");
  }

  private Phrase turns() {
    times(words.add("the client asked for one thing at a time"), clues.turns);
    if (flow.baseRtt() > 0) {
      span(words.add(", at a round trip of "), (double) flow.baseRtt()).add(" each");
    }
    return words;
  }

  private Phrase unknown() {
    if (!flow.setup().acksSeen()) {
      return words.add("the capture holds no ACKs to show what the sender waited for");
    }
    if (diagnosis.episodes().unknown() > 0) {
      return words.add("losses slowed the sender, and the capture does not show their cause");
    }
    if (flow.counts().spuriousRetransmissions() > 0) {
      words.add("the sender resent ").count(flow.counts().spuriousRetransmissions(), "packet");
      return words.add(" needlessly, and may have slowed down for them");
    }
    return words.add(
        diagnosis.budget().total() == 0
            ? "the capture holds too little of it"
            : "the capture does not show what the sender waited for");
  }

  private static Phrase times(Phrase phrase, long count) {
    if (count == 1 || count == 2) {
      return phrase.add(count == 1 ? ", once" : ", twice");
    }
    StringBuilder digits = new StringBuilder().append(count);
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return phrase.add(", ").add(digits.toString()).add(" times");
  }

  private Phrase span(double nanos) {
    return span(words, nanos);
  }

  private static Phrase span(Phrase phrase, double nanos) {
    return nanos < 1e9 ? phrase.time(nanos) : phrase.figure(nanos / 1e9).add(" s");
  }
}
