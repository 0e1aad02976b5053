/** Shared secrets: checked at start, compared in constant time, never printed. */
@NullMarked
package io.swipeline.platform.secrets;

import org.jspecify.annotations.NullMarked;
