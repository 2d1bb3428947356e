/**
 * What is known of a flow so far, packed so that a packet costs no object. Start at {@link
 * org.venotrace.flow.ledger.Ledger}.
 */
@NullMarked
package org.venotrace.flow.ledger;

import org.jspecify.annotations.NullMarked;
