/** Errors as RFC 9457 problems. */
@NullMarked
package io.swipeline.platform.problems;

import org.jspecify.annotations.NullMarked;
