package org.venotrace.flow;

/**
 * A time in which the receiver advertised a window of zero, in nanoseconds since the capture began.
 *
 * @param end when it opened again or, if it never did, the last probe or its answer
 */
public record ClosedWindow(long start, long end) {}
