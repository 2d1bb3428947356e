package org.venotrace.sim.linux;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import org.venotrace.sender.Phase;
import org.venotrace.sender.Recovery;
import org.venotrace.sim.AckEvent;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.DeliveryRate;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.SmoothedRtt;
import org.venotrace.sim.Source;
import org.venotrace.sim.Timer;

/** The half of the sending end that sends: resends first, then new data, as the windows allow. */
abstract class BurstSource extends Source {
  /** The timeout lies at least this far above the smoothed round trip. */
  private static final long TIMEOUT_MARGIN = 200 * MILLISECOND;

  final DeliveryRate rate = new DeliveryRate();
  final SmoothedRtt smoothed = new SmoothedRtt();
  final Outstanding outstanding = new Outstanding(rate);
  final Rack rack = new Rack(outstanding, smoothed);
  final NeedlessBackOff needless = new NeedlessBackOff();
  final ArrivalReader arrivals;
  final boolean ownsWindow;

  private final SenderHabits habits;
  private final BurstSchedule schedule;
  private final WindowValidation validation;
  private final Timer pacer = Timer.of(loop, this::sendWhatFits);

  /** The first segment for which the receiver has no room. */
  private long windowEnd;

  /** The first segment that was unsent at the last timeout. */
  private long resentUntil;

  private boolean reductionToAnnounce;

  /** The window has room, and there is nothing to send. */
  private boolean starved;

  BurstSource(ConnectionPlan connection, Hop out, LinuxStack stack) {
    super(connection, out);
    habits = stack.sender();
    arrivals = new ArrivalReader(this, stack.options(), transport.handshakeRtt());
    ownsWindow = sender.recovery() == Recovery.OWN_WINDOW;
    schedule = new BurstSchedule(habits, transport.segmentBytes(), stack.initialWindow());
    validation = new WindowValidation(stack.initialWindow());
    windowEnd = Math.min(stack.receiver().firstWindow(), transport.maxWindow());
    cwnd = stack.initialWindow();
  }

  /** A segment has left. */
  abstract void onSent(long seq, boolean again);

  /** One or more bursts of new data have left. */
  abstract void onNewDataSent();

  /** Whether the window is on its way down to the threshold. */
  abstract boolean isReducing();

  /** Takes in what an ACK says, and draws no conclusions. */
  final AckEvent read(Packet packet, long time) {
    rate.beginAck(inFlight());
    int advanced = (int) (packet.seq - firstUnacked);
    firstUnacked = packet.seq;
    windowEnd = Math.max(windowEnd, packet.seq + packet.window);
    boolean goingBack = phase() == Phase.TIMEOUT_RECOVERY && nextNew <= resentUntil;
    return arrivals.read(packet, time, advanced, nextNew - firstUnacked, goingBack);
  }

  /** The next new segment carries ECN's CWR flag. */
  final void announceReduction() {
    reductionToAnnounce = habits.ecn();
    resentUntil = nextNew;
  }

  @Override
  protected final void onWrite() {
    // Only now, so the last round of a burst still counts as a measure of the path.
    if (starved) {
      rate.onApplicationLimit(inFlight());
    }
    if (nextNew > 0 && firstUnacked == nextNew && !ownsWindow) {
      validation.decayAfterIdle(this, loop.now(), loop.now() - schedule.lastSentAt(), timeout());
    }
    sendWhatFits();
  }

  final void sendWhatFits() {
    long newBefore = nextNew;
    boolean full = sendBursts();
    starved = !full && nextNew == application.available() && outstanding.lost() == 0;
    if (nextNew > newBefore || full) {
      validation.onSent(this, full, loop.now());
    }
    if (nextNew > newBefore) {
      if (starved && !ownsWindow && phase() == Phase.OPEN && !isReducing()) {
        validation.decayIfUnused(this, loop.now(), timeout());
      }
      onNewDataSent();
    }
  }

  /** Returns whether it is the congestion window that allows no more. */
  private boolean sendBursts() {
    boolean busy = schedule.isBusy(loop.now());
    for (int room = room(); room > 0; room = room()) {
      long lost = needless.holdsResends() ? -1 : outstanding.nextLost();
      long ready = lost >= 0 ? outstanding.lost() : newDataEnd() - nextNew;
      if (ready <= 0) {
        return false;
      }
      if (loop.now() < schedule.nextAt()) {
        pacer.set(schedule.nextAt());
        return false;
      }
      int size = schedule.size(this, pacingRate, arrivals.leastRtt());
      int count = (int) Math.min(Math.min(size, room), ready);
      if (lost >= 0) {
        resendRun(lost, count);
      } else if (count < size && busy && savesUp(count)) {
        return room <= ready;
      } else {
        for (int i = 1; i <= count; i++) {
          send(nextNew, (i == count && count > 1) || nextNew + 1 == application.available());
        }
        schedule.onBurst(this, pacingRate, count, loop.now());
      }
    }
    return true;
  }

  private int room() {
    return (int) (cwnd + 1e-9) - inFlight();
  }

  private boolean savesUp(int count) {
    Outstanding.Entry oldest = outstanding.oldestInFlight();
    return oldest != null
        && !isRecovering()
        && nextNew + count < application.available()
        && schedule.savesUp(this, count, loop.now(), oldest.sentAt);
  }

  private void resendRun(long from, int most) {
    int count = 0;
    do {
      send(from + count++, false);
    } while (count < most && outstanding.nextLost() == from + count);
    schedule.onBurst(this, pacingRate, count, loop.now());
  }

  /** Sends a segment now, whatever the congestion window and the pacing say. */
  final void sendOne(long seq) {
    send(seq, false);
  }

  private void send(long seq, boolean push) {
    if (firstUnacked == nextNew) {
      rate.restart(loop.now());
      sender.onRestart(this, loop.now());
    }
    boolean again = seq < nextNew;
    Packet packet = segment(seq);
    packet.push = push;
    if (!again) {
      // RFC 3168, section 6.1.5: a resend is not for marking.
      packet.ecnCapable = habits.ecn();
      packet.windowReduced = reductionToAnnounce;
      reductionToAnnounce = false;
    }
    outstanding.onSend(seq, loop.now());
    transmit(packet);
    onSent(seq, again);
  }

  private long newDataEnd() {
    return Math.min(
        Math.min(application.available(), windowEnd), firstUnacked + habits.sendBuffer());
  }

  final boolean hasNewData() {
    return nextNew < newDataEnd();
  }

  final boolean isRecovering() {
    return phase() == Phase.FAST_RECOVERY || phase() == Phase.TIMEOUT_RECOVERY;
  }

  final long timeout() {
    return smoothed.timeout(TIMEOUT_MARGIN, 0);
  }

  @Override
  public final int inFlight() {
    return Math.max(0, outstanding.inFlight() - arrivals.duplicates());
  }

  @Override
  public final long smoothedRtt() {
    return smoothed.mean();
  }

  @Override
  public final boolean isLimiting() {
    return validation.isLimiting(this, firstUnacked);
  }

  @Override
  public final boolean isPaced() {
    return habits.fairQueue();
  }
}
