/**
 * The sentences that {@link org.venotrace.report.text.Answer} puts together. Start at {@link
 * org.venotrace.report.text.answer.Headline}.
 */
@NullMarked
package org.venotrace.report.text.answer;

import org.jspecify.annotations.NullMarked;
