/** A stand-in for the part of Stripe's API that top-ups use. */
@NullMarked
package io.swipeline.sandbox.stripe;

import org.jspecify.annotations.NullMarked;
