/** Traces that follow a swipe from one service to the next. */
@NullMarked
package io.swipeline.platform.tracing;

import org.jspecify.annotations.NullMarked;
