/** Makes cardholders who are ready to swipe. */
@NullMarked
package io.swipeline.sandbox.cardholders;

import org.jspecify.annotations.NullMarked;
