/** Reading from and writing to an EVM chain. */
@NullMarked
package io.swipeline.platform.chain;

import org.jspecify.annotations.NullMarked;
