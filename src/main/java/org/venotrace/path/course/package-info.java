/**
 * The fitted path over time, in the detail that a replay needs. It is worked out for few flows.
 * Start at {@link org.venotrace.path.course.PathCourse}.
 */
@NullMarked
package org.venotrace.path.course;

import org.jspecify.annotations.NullMarked;
