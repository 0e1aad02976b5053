/** Background threads. */
@NullMarked
package io.swipeline.platform.workers;

import org.jspecify.annotations.NullMarked;
