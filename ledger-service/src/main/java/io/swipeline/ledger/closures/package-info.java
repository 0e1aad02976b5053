/** Closing an account. */
@NullMarked
package io.swipeline.ledger.closures;

import org.jspecify.annotations.NullMarked;
