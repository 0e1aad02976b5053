/** Velocity rules, and the cases that ask a cardholder whether a purchase was theirs. */
@NullMarked
package io.swipeline.credit.fraud;

import org.jspecify.annotations.NullMarked;
