/** Compares the books with the chain's own transfers and with each transaction's target. */
@NullMarked
package io.swipeline.ledger.reconciliation;

import org.jspecify.annotations.NullMarked;
