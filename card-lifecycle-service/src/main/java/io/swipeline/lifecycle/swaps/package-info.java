/** Exchanges between USDC on our chain and other assets, through a provider. */
@NullMarked
package io.swipeline.lifecycle.swaps;

import org.jspecify.annotations.NullMarked;
