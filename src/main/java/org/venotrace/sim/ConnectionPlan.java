package org.venotrace.sim;

import org.venotrace.sender.Sender;

/**
 * All that a {@link Stack} needs to make the ends of one connection.
 *
 * @param flow the number that its packets carry
 */
public record ConnectionPlan(
    EventLoop loop, int flow, Transport transport, Sender sender, Demand demand) {}
