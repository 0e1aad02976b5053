/** Stripe Issuing, with real-time authorizations. */
@NullMarked
package io.swipeline.gateway.issuers.stripe;

import org.jspecify.annotations.NullMarked;
