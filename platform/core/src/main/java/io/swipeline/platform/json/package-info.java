/** The one way Swipeline reads and writes JSON. */
@NullMarked
package io.swipeline.platform.json;

import org.jspecify.annotations.NullMarked;
