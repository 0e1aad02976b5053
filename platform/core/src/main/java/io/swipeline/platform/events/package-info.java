/** The topics, and the events that anyone may read from the public ones. */
@NullMarked
package io.swipeline.platform.events;

import org.jspecify.annotations.NullMarked;
