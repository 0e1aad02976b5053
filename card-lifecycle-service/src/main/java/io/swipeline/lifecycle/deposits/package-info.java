/** Money that a customer sends to their deposit address, in USDC or through a swap. */
@NullMarked
package io.swipeline.lifecycle.deposits;

import org.jspecify.annotations.NullMarked;
