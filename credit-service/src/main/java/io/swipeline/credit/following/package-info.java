/** Follows what happens to a credit line outside Swipeline, and publishes it. */
@NullMarked
package io.swipeline.credit.following;

import org.jspecify.annotations.NullMarked;
