package org.venotrace.path.queue;

/**
 * When a queue manager would have dropped, had it seen the waits that the packets met.
 *
 * @param lift for each of some packets, how much likelier a drop is there than at a packet picked
 *     by chance
 * @param expected how many drops it would have made
 * @param credit at most 1: how well it squares with the times at which nothing was dropped
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Schedule(double[] lift, double expected, double credit) {}
