/** Lists and limits that a swipe must pass. */
@NullMarked
package io.swipeline.credit.controls;

import org.jspecify.annotations.NullMarked;
