/** The contracts on the local chain, and the wallets that use them. */
@NullMarked
package io.swipeline.sandbox.chain;

import org.jspecify.annotations.NullMarked;
