/** The draws and returns that we have been asked for, and what we have reported of each. */
@NullMarked
package io.swipeline.executor.movements;

import org.jspecify.annotations.NullMarked;
