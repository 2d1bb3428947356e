/**
 * Which connection a segment belongs to, and when that begins and ends. Start at {@link
 * org.venotrace.flow.connection.TrackedConnection}.
 */
@NullMarked
package org.venotrace.flow.connection;

import org.jspecify.annotations.NullMarked;
