/** The cycles of a business's credit: its bills, their collection, and dunning. */
@NullMarked
package io.swipeline.ledger.billing;

import org.jspecify.annotations.NullMarked;
