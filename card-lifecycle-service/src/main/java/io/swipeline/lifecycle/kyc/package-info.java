/** A customer's application to the issuer, and what we keep of it. */
@NullMarked
package io.swipeline.lifecycle.kyc;

import org.jspecify.annotations.NullMarked;
