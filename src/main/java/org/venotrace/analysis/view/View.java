package org.venotrace.analysis.view;

import java.util.Map;
import org.venotrace.capture.Captures;
import org.venotrace.cause.twopoint.SecondPoint;

/**
 * The files that were taken at one place.
 *
 * @param air whether its segments came in 802.11 frames
 * @param clockAhead how far its clock is ahead of the first view's, in nanoseconds, give or take
 *     the delay between them
 * @param start the time of its first frame by its own clock, in nanoseconds since 1970
 * @param aliases what it calls the directions of earlier views' connections
 */
public record View(
    Captures files,
    boolean air,
    long clockAhead,
    long start,
    Map<Long, SecondPoint.Alias> aliases) {}
