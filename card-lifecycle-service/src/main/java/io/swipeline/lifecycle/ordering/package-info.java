/** New cards: issued, linked, or in the place of an old one. */
@NullMarked
package io.swipeline.lifecycle.ordering;

import org.jspecify.annotations.NullMarked;
