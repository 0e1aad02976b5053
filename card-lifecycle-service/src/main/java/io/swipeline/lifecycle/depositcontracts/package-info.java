/** A customer's deposit contract at the issuer, and the USDC that the chain shows entering and leaving it. */
@NullMarked
package io.swipeline.lifecycle.depositcontracts;

import org.jspecify.annotations.NullMarked;
