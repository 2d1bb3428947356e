package org.venotrace.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.venotrace.sender.Ack;

/** Times are plain numbers here; the least round trip is 100. */
class DeliveryRateTest {
  private final DeliveryRate rate = new DeliveryRate();

  private DeliveryRate.Stamp send(long now) {
    DeliveryRate.Stamp stamp = new DeliveryRate.Stamp();
    rate.onSend(stamp, now);
    return stamp;
  }

  private void acknowledge(DeliveryRate.Stamp stamp, long now) {
    rate.beginAck(1);
    rate.countDelivered(1);
    rate.onArrival(stamp);
    rate.endAck(now, 100);
  }

  @Test
  void anAckThatComesEarlyIsMeasuredOverTheTimeOfSending() {
    DeliveryRate.Stamp first = send(0);
    acknowledge(first, 190);
    assertEquals(190, rate.interval());
    acknowledge(send(200), 300);
    // The ACKs are 110 apart, but the segments left 200 apart.
    assertEquals(200, rate.interval());
    assertEquals(1, rate.totalDelivered() - rate.priorDelivered());
  }

  @Test
  void aPauseIsNoPartOfASample() {
    acknowledge(send(0), 100);
    rate.restart(5000);
    acknowledge(send(5000), 5120);
    assertEquals(120, rate.interval());
  }

  @Test
  void aSampleShorterThanARoundTripIsDropped() {
    acknowledge(send(0), 60);
    assertEquals(Ack.NO_SAMPLE, rate.interval());
  }

  @Test
  void samplesAreLimitedUntilWhatWasInFlightIsPassed() {
    acknowledge(send(0), 100);
    rate.onApplicationLimit(0);
    acknowledge(send(100), 200);
    assertTrue(rate.applicationLimited());
    acknowledge(send(200), 300);
    assertFalse(rate.applicationLimited());
  }
}
