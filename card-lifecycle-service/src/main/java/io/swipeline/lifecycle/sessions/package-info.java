/** Short-lived tokens, each for one customer. */
@NullMarked
package io.swipeline.lifecycle.sessions;

import org.jspecify.annotations.NullMarked;
