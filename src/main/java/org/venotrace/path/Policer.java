package org.venotrace.path;

/** A token bucket that drops what exceeds it. Both figures count IP packets, headers included. */
public record Policer(double rateBps, long burstBytes) {}
