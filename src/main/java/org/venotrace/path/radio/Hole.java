package org.venotrace.path.radio;

/**
 * The lost packets between two delivered ones.
 *
 * @param first the first one's place in the leg, and {@code last} the last one's
 * @param next the index, among the {@link Arrivals}, of the packet that arrived after them
 * @param due when the first would have arrived over an empty path, and {@code lastDue} the last
 */
record Hole(int first, int last, int count, int next, double due, double lastDue) {}
