/** Gets movements into blocks, once: nonces, fees, sending, and following each transaction to its depth. */
@NullMarked
package io.swipeline.executor.relaying;

import org.jspecify.annotations.NullMarked;
