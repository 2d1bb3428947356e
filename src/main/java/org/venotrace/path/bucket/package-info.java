/**
 * Token buckets, which police or shape. Start at {@link org.venotrace.path.bucket.PolicerFinder}.
 */
@NullMarked
package org.venotrace.path.bucket;

import org.jspecify.annotations.NullMarked;
