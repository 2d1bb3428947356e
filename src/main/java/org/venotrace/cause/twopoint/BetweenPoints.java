package org.venotrace.cause.twopoint;

import org.jspecify.annotations.Nullable;
import org.venotrace.cause.twopoint.delay.OneWayDelays;

/**
 * What two captures of one flow show of the way between them.
 *
 * @param delays null if too few packets were timed at both
 * @param lostBetween losses that passed one point and not the other
 * @param lostBefore those that passed neither
 * @param lostBeyond those that passed both
 * @param toReceiver whether the point further from the sender is the receiver
 */
public record BetweenPoints(
    @Nullable OneWayDelays delays,
    long lostBefore,
    long lostBetween,
    long lostBeyond,
    boolean toReceiver) {}
