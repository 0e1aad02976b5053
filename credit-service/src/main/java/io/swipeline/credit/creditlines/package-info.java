/** Keeps each account's credit line current with Sprinter's API. */
@NullMarked
package io.swipeline.credit.creditlines;

import org.jspecify.annotations.NullMarked;
