/** Work that must get done, however often it fails and whichever replica is alive. */
@NullMarked
package io.swipeline.platform.errands;

import org.jspecify.annotations.NullMarked;
